#include "cli/input.hpp"

#include <sys/stat.h>

#include <algorithm>
#include <cstdio>

#include "io/files.hpp"
#include "stowkit/error.hpp"

namespace stowkit::cli {
namespace {

bool is_same_file(const std::string& a, const std::string& b) {
  struct stat first {};
  struct stat second {};
  return ::stat(a.c_str(), &first) == 0 && ::stat(b.c_str(), &second) == 0 && S_ISREG(first.st_mode) &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

}  // namespace

ReadOptions reading_of(const Arguments& arguments) {
  ReadOptions reading = arguments.reading;
  if (!arguments.quiet) reading.on_note = [](const std::string& note) { std::fprintf(stderr, "%s\n", note.c_str()); };
  reading.on_warning = warn;
  return reading;
}

Problem load_cargo(const Arguments& arguments) {
  Problem problem = read_problem(arguments.input, reading_of(arguments));
  if (!arguments.objective.empty()) problem.objective = objective_named(arguments.objective);
  if (arguments.support) problem.rules.support = *arguments.support;
  return problem;
}

Problem load_problem(const Arguments& arguments) {
  Problem problem = load_cargo(arguments);
  if (problem.containers.empty()) {
    throw InputError(arguments.input +
                     ": the file gives no containers; name one with --container (see `stowkit containers`)");
  }
  return problem;
}

void warn(const std::string& message) { std::fprintf(stderr, "stowkit: warning: %s\n", message.c_str()); }

void require_output(const std::string& path, const Arguments& arguments) {
  if (path.empty() || path == "-") return;
  require_writable(path);
  const auto is_it = [&](const std::string& input) { return is_same_file(input, path); };
  if (is_it(arguments.input) || std::ranges::any_of(arguments.reading.containers, is_it)) {
    throw InputError(path + ": the output would replace the input; choose another name");
  }
}

void write_output(const std::string& path, std::string_view bytes) {
  if (path != "-") {
    write_file(path, bytes);
  } else if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size() || std::fflush(stdout) != 0) {
    throw InputError("cannot write to standard output");
  }
}

}  // namespace stowkit::cli
