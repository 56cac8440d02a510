#include "mip/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

namespace stowkit::linear {
namespace {

constexpr int kPollMilliseconds = 2;
constexpr int kChildPipe = 3;

/// Leaves the child with its pipe as its only file, and with none of the host's signal handlers.
void detach_from_host(int pipe, pid_t host) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != host) _exit(1);
  prctl(PR_SET_NAME, "stowkit-cbc");
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  for (int number = 1; number < NSIG; ++number) std::signal(number, SIG_DFL);
  // Ctrl-C reaches the whole process group, and what it means is for the host to decide.
  std::signal(SIGINT, SIG_IGN);
  dup2(pipe, kChildPipe);
  const int nowhere = open("/dev/null", O_RDWR);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
  closefrom(kChildPipe + 1);
}

void send_to_host(std::span<const double> numbers) {
  for (std::span<const std::byte> rest = std::as_bytes(numbers); !rest.empty();) {
    const ssize_t written = write(kChildPipe, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) _exit(1);
    if (written > 0) rest = rest.subspan(written);
  }
}

std::string failure_to_start() { return "could not start (" + std::generic_category().message(errno) + ")"; }

}  // namespace

ChildProcess::ChildProcess(const std::function<void(const Send&)>& job) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    fate_ = failure_to_start();
    return;
  }
  const pid_t host = getpid();
  pid_ = fork();
  if (pid_ == 0) {
    // Nothing may unwind into the host's code or run its exit handlers.
    try {
      detach_from_host(ends[1], host);
      job(send_to_host);
    } catch (...) {
      _exit(1);
    }
    _exit(0);
  }
  if (pid_ < 0) fate_ = failure_to_start();
  close(ends[1]);
  pipe_ = ends[0];
}

ChildProcess::~ChildProcess() {
  if (pid_ > 0) {
    kill(pid_, SIGKILL);
    reap();
  }
  if (pipe_ >= 0) close(pipe_);
}

void ChildProcess::reap() {
  int status = 0;
  while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
  }
  pid_ = -1;
  fate_ = WIFSIGNALED(status) ? "was ended by signal " + std::to_string(WTERMSIG(status)) : "ended early";
}

bool ChildProcess::receive(std::span<double> numbers, const Budget& budget, int patience_milliseconds) {
  int silent_polls = 0;
  for (std::span<std::byte> rest = std::as_writable_bytes(numbers); !rest.empty();) {
    if (pid_ < 0 || budget.interrupted()) return false;
    pollfd watched{.fd = pipe_, .events = POLLIN};
    if (poll(&watched, 1, kPollMilliseconds) <= 0) {
      if (++silent_polls < patience_milliseconds / kPollMilliseconds) continue;
      fate_ = "stopped answering";
      return false;
    }
    const ssize_t got = read(pipe_, rest.data(), rest.size());
    if (got > 0) rest = rest.subspan(got);
    if (got == 0) reap();
  }
  return true;
}

}  // namespace stowkit::linear
