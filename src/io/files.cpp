#include "io/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cctype>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "stowkit/error.hpp"

namespace stowkit {
namespace {

[[noreturn]] void fail_on_file(const std::string& path, const char* action, int error) {
  throw InputError(path + ": cannot " + action + ": " + std::generic_category().message(error));
}

/// Returns 0, or the error number. Closes the file.
int write_and_close(int file, std::string_view bytes, bool sync) {
  int error = 0;
  while (!bytes.empty() && error == 0) {
    const ssize_t written = ::write(file, bytes.data(), bytes.size());
    if (written >= 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    if (written < 0 && errno != EINTR) error = errno;
  }
  if (error == 0 && sync && ::fsync(file) != 0) error = errno;
  if (::close(file) != 0 && error == 0) error = errno;
  return error;
}

/// Returns 0, or the error number: EFBIG for more than `most` bytes.
int read_to_end(int file, std::size_t expected, std::size_t most, std::string& bytes) {
  bytes.reserve(expected);
  std::array<char, 1 << 16> chunk{};
  for (ssize_t count = 1; count != 0;) {
    count = ::read(file, chunk.data(), chunk.size());
    if (count < 0 && errno != EINTR) return errno;
    if (count <= 0) continue;
    if (bytes.size() + static_cast<std::size_t>(count) > most) return EFBIG;
    bytes.append(chunk.data(), static_cast<std::size_t>(count));
  }
  return 0;
}

}  // namespace

std::string real_target(const std::string& path) {
  std::array<char, PATH_MAX> resolved{};
  return ::realpath(path.c_str(), resolved.data()) != nullptr ? resolved.data() : path;
}

std::string read_file(const std::string& path, std::size_t most) {
  const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) fail_on_file(path, "read", errno);
  struct stat facts {};
  const bool has_size = ::fstat(file, &facts) == 0 && S_ISREG(facts.st_mode);
  if (!has_size) most = std::min(most, kMostFileBytes);
  const std::size_t size = has_size ? static_cast<std::size_t>(facts.st_size) : 0;
  std::string bytes;
  const int error = size > most ? EFBIG : read_to_end(file, size, most, bytes);
  ::close(file);
  if (error == EFBIG) throw InputError(path + ": the file " + past_limit(most / kMebibyte, "MiB"));
  if (error != 0) fail_on_file(path, "read", error);
  return bytes;
}

void write_file(const std::string& path, std::string_view bytes) {
  struct stat old {};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {  // a device or a pipe cannot be replaced
    const int file = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
    if (const int error = file < 0 ? errno : write_and_close(file, bytes, false); error != 0)
      fail_on_file(path, "write", error);
    return;
  }
  static std::atomic<int> drafts = 0;
  const std::string target = real_target(path);
  const std::string draft = target + '.' + std::to_string(::getpid()) + '-' + std::to_string(++drafts) + ".tmp";
  const int file = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (file < 0) fail_on_file(path, "write", errno);
  if (exists) ::fchmod(file, old.st_mode & ALLPERMS);
  int error = write_and_close(file, bytes, true);
  if (error == 0 && std::rename(draft.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) {
    ::unlink(draft.c_str());
    fail_on_file(path, "write", error);
  }
}

void require_writable(const std::string& path) {
  if (struct stat old{}; ::stat(path.c_str(), &old) == 0) {
    if (S_ISDIR(old.st_mode)) fail_on_file(path, "write", EISDIR);
    if (::access(path.c_str(), W_OK) != 0) fail_on_file(path, "write", errno);
    if (!S_ISREG(old.st_mode)) return;
  }
  const std::string target = real_target(path);
  const std::string folder = target.substr(0, target.rfind('/') + 1) + '.';
  if (::access(folder.c_str(), W_OK) != 0) fail_on_file(path, "write", errno);
}

std::string extension_of(std::string_view path) {
  const std::size_t dot = path.find_last_of("./");
  std::string extension(dot != std::string_view::npos && path[dot] == '.' ? path.substr(dot) : "");
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return extension;
}

}  // namespace stowkit
