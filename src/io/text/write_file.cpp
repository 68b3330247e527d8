// A file is written beside its target and renamed over it, so it is never seen half-written.

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

#include "treecast/error.hpp"
#include "treecast/files.hpp"

namespace treecast {
namespace {

namespace fs = std::filesystem;

bool write_all(int descriptor, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = write(descriptor, content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) content.remove_prefix(written);
  }
  return true;
}

/// A link is followed, so that it stays a link.
fs::path target_of(const std::string& path) {
  std::error_code error;
  const fs::path resolved = fs::weakly_canonical(path, error);
  return error ? fs::path(path) : resolved;
}

/// Devices and pipes cannot be replaced, and are written in place.
bool is_stream(const std::string& path) {
  std::error_code error;
  return fs::is_other(path, error);
}

/// Returns the descriptor, or -1.
int create_beside(const fs::path& target, std::string& name) {
  for (int attempt = 0; attempt < 100; ++attempt) {
    name = target.parent_path() /
           (".treecast-" + std::to_string(getpid()) + "-" + std::to_string(attempt));
    const int descriptor = open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor >= 0 || errno != EEXIST) return descriptor;
  }
  return -1;
}

/// Closes the descriptor, and returns 0 or the first error.
int fill_and_close(int descriptor, std::string_view content) {
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, content) ? 0 : errno;
  return close(descriptor) == 0 || error != 0 ? error : errno;
}

int replace(const fs::path& target, std::string_view content) {
  std::string temporary;
  const int descriptor = create_beside(target, temporary);
  if (descriptor < 0) return errno;
  struct stat old {};
  if (stat(target.c_str(), &old) == 0) fchmod(descriptor, old.st_mode & 0777U);
  int error = fill_and_close(descriptor, content);
  if (error == 0 && rename(temporary.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) unlink(temporary.c_str());
  return error;
}

}  // namespace

void check_writable(const std::string& path) {
  if (path == "-") return;
  const auto refuse = [&](int error) {
    return InputError(path + ": cannot be written: " + std::generic_category().message(error));
  };
  std::error_code unused;
  if (path.empty()) throw InputError("an output path is empty");
  if (path.ends_with('/') || fs::is_directory(path, unused)) throw refuse(EISDIR);
  if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) throw refuse(errno);
  if (is_stream(path)) return;
  std::string temporary;
  const int descriptor = create_beside(target_of(path), temporary);
  if (descriptor < 0) throw refuse(errno);
  close(descriptor);
  unlink(temporary.c_str());
}

void write_file(const std::string& path, std::string_view content) {
  int error = 0;
  if (path == "-") {
    error = write_all(STDOUT_FILENO, content) ? 0 : errno;
  } else if (is_stream(path)) {
    error = fill_and_close(open(path.c_str(), O_WRONLY | O_CLOEXEC), content);
  } else {
    error = replace(target_of(path), content);
  }
  if (error == 0) return;
  throw std::system_error(error, std::generic_category(),
                          (path == "-" ? "standard output" : path) + ": cannot be written");
}

}  // namespace treecast
