#include <cstdio>
#include <exception>
#include <new>

#include "cli/arguments.hpp"
#include "cli/session.hpp"
#include "stowkit/error.hpp"

int main(int count, char** words) {
  using stowkit::cli::Exit;
  stowkit::cli::process_seconds();
  try {
    const stowkit::cli::Arguments arguments = stowkit::cli::parse_arguments(count, words);
    return static_cast<int>(arguments.command != nullptr ? arguments.command(arguments) : Exit::done);
  } catch (const stowkit::InputError& error) {
    std::fprintf(stderr, "stowkit: %s\n", error.what());
    return static_cast<int>(Exit::bad_input);
  } catch (const std::bad_alloc&) {
    std::fputs("stowkit: out of memory; the job is too large for what this process may use\n", stderr);
    return static_cast<int>(Exit::internal_fault);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "stowkit: internal fault: %s\n", error.what());
    return static_cast<int>(Exit::internal_fault);
  }
}
