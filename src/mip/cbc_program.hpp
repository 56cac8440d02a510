// How CBC's process is started.
//
// A fork needs no program on the path, but it runs the fork handlers of the host's other libraries. That of OpenBLAS
// ends its threads, and a NumPy product that another thread has begun then never returns. Such a host names a program.
#pragma once

#include <string>

#include "mip/child_process.hpp"
#include "mip/mip_solver.hpp"

namespace stowkit::linear {

/// From now on CBC runs in this program, whose `main` calls `serve_as_cbc_program`. Call it before any solve.
void use_cbc_program(std::string path);
[[noreturn]] void serve_as_cbc_program();

/// A child that runs `search_with_cbc`.
ChildProcess start_cbc(const LinearModel& model, const MipOptions& options, Work allowed);

}  // namespace stowkit::linear
