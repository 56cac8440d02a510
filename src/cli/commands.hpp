#pragma once

#include "cli/arguments.hpp"

namespace stowkit::cli {

Exit run_solve(const Arguments& arguments);
Exit run_batch(const Arguments& arguments);
Exit run_view(const Arguments& arguments);
Exit run_containers(const Arguments& arguments);
Exit run_bound(const Arguments& arguments);
Exit run_check(const Arguments& arguments);
Exit run_convert(const Arguments& arguments);
Exit run_export(const Arguments& arguments);
Exit run_import(const Arguments& arguments);

}  // namespace stowkit::cli
