#include "mip/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>
#include <utility>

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

bool write_numbers(int file, std::span<const double> numbers) {
  for (std::span<const std::byte> rest = std::as_bytes(numbers); !rest.empty();) {
    const ssize_t written = write(file, rest.data(), rest.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) rest = rest.subspan(written);
  }
  return true;
}

void send_to_host(std::span<const double> numbers) {
  if (!write_numbers(kChildPipe, numbers)) _exit(1);
}

/// Nothing may unwind into the host's code or run its exit handlers.
[[noreturn]] void run_as_child(int pipe, pid_t host, const std::function<void(const ChildProcess::Send&)>& job) {
  try {
    detach_from_host(pipe, host);
    job(send_to_host);
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

/// The child's id, or -1 with `errno` set.
pid_t spawn_program(std::string program, int input, int pipe) {
  posix_spawn_file_actions_t files{};
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, input, STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&files, pipe, kChildPipe);
  // Ctrl-C is held back until the child has come to ignore it.
  sigset_t blocked{};
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGINT);
  posix_spawnattr_t attributes{};
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &blocked);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  const std::array<char*, 2> words = {program.data(), nullptr};
  pid_t child = -1;
  const int error = posix_spawn(&child, program.c_str(), &files, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  errno = error;
  return error == 0 ? child : -1;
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
  if (pid_ == 0) run_as_child(ends[1], host, job);
  if (pid_ < 0) fate_ = failure_to_start();
  close(ends[1]);
  pipe_ = ends[0];
}

// The program's standard input is a file in memory, which holds the host's id and then the request.
ChildProcess::ChildProcess(const std::string& program, std::span<const double> request) {
  std::array<int, 2> ends = {-1, -1};
  const int input = pipe2(ends.data(), O_CLOEXEC) == 0 ? memfd_create("stowkit-request", MFD_CLOEXEC) : -1;
  if (input >= 0 && write_numbers(input, std::array{static_cast<double>(getpid())}) && write_numbers(input, request)) {
    pid_ = spawn_program(program, input, ends[1]);
  }
  if (pid_ < 0) fate_ = failure_to_start();
  if (input >= 0) close(input);
  if (ends[1] >= 0) close(ends[1]);
  pipe_ = ends[0];
}

void ChildProcess::serve(const std::function<void(std::span<const double>, const Send&)>& job) {
  struct stat input {};
  if (fstat(STDIN_FILENO, &input) != 0 || std::cmp_less(input.st_size, sizeof(double))) _exit(1);
  const void* bytes = mmap(nullptr, input.st_size, PROT_READ, MAP_PRIVATE, STDIN_FILENO, 0);
  if (bytes == MAP_FAILED) _exit(1);
  const std::span numbers(static_cast<const double*>(bytes), input.st_size / sizeof(double));
  run_as_child(kChildPipe, static_cast<pid_t>(numbers[0]), [&](const Send& send) { job(numbers.subspan(1), send); });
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
