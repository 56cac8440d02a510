#pragma once

#include "cli/arguments.hpp"
#include "io/overrides.hpp"

namespace stowkit::cli {

/// The flags on reading, with notes and warnings going to standard error.
ReadOptions reading_of(const Arguments& arguments);
Overrides overrides_of(const Arguments& arguments);
/// The input, with the flags that change it applied.
Problem load_problem(const Arguments& arguments);
/// The same, where there may be no containers yet.
Problem load_cargo(const Arguments& arguments);

void warn(const std::string& message);

/// Throws InputError unless the path is absent, "-", or a file that can be written and is not the input.
void require_output(const std::string& path, const Arguments& arguments);

/// To a file in one step, or to standard output for "-".
void write_output(const std::string& path, std::string_view bytes);

}  // namespace stowkit::cli
