#include "output.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <weft/core/error.hpp>

namespace weft::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& name, int error) {
  throw InputError(fmt::format("cannot write {}: {}", name, std::generic_category().message(error)));
}

/// Returns the error number, or zero.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = ::write(descriptor, text.data(), text.size());
    if (written < 0 && errno != EINTR) {
      return errno;
    }
    text.remove_prefix(written < 0 ? 0 : static_cast<std::size_t>(written));
  }
  return 0;
}

int write_and_close(const fs::path& path, int flags, std::string_view text) {
  const int descriptor = ::open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666);
  if (descriptor < 0) {
    return errno;
  }
  const int error = write_all(descriptor, text);
  return ::close(descriptor) != 0 && error == 0 ? errno : error;
}

fs::path target_of(const fs::path& path) {
  std::error_code unresolved;
  return fs::is_symlink(path, unresolved) ? fs::weakly_canonical(path, unresolved) : path;
}

/// Through a neighbour that takes the file's place only once it is whole.
int replace(const fs::path& path, std::string_view text) {
  const fs::path target = target_of(path);
  const fs::path draft = target.parent_path() / fmt::format(".weft-{}.tmp", ::getpid());
  int error = write_and_close(draft, O_CREAT | O_TRUNC | O_NOFOLLOW, text);
  if (struct stat old{}; error == 0 && ::stat(target.c_str(), &old) == 0) {
    ::chmod(draft.c_str(), old.st_mode);
  }
  if (error == 0 && std::rename(draft.c_str(), target.c_str()) != 0) {
    error = errno;
  }
  if (error != 0) {
    ::unlink(draft.c_str());
  }
  return error;
}

}  // namespace

void print(std::string_view text) {
  if (const int error = write_all(STDOUT_FILENO, text); error != 0) {
    fail_to_write("to standard output", error);
  }
}

void report(std::string_view line) {
  write_all(STDERR_FILENO, line);
  write_all(STDERR_FILENO, "\n");
}

void write_file(const fs::path& path, std::string_view text) {
  std::error_code absent;
  const bool is_device_or_pipe = fs::exists(path, absent) && !fs::is_regular_file(path, absent);
  if (const int error = is_device_or_pipe ? write_and_close(path, 0, text) : replace(path, text);
      error != 0) {
    fail_to_write("'" + path.string() + "'", error);
  }
}

void check_writable(const fs::path& path, const std::vector<fs::path>& inputs) {
  std::error_code absent;
  if (fs::is_regular_file(path, absent) && std::ranges::any_of(inputs, [&](const fs::path& input) {
        return fs::equivalent(path, input, absent);
      })) {
    throw InputError(fmt::format("'{}' is an input, and would be overwritten", path.string()));
  }
  if (fs::is_directory(path, absent)) {
    fail_to_write("'" + path.string() + "'", EISDIR);
  }
  const bool exists = fs::exists(path, absent);
  const bool needs_draft = !exists || fs::is_regular_file(path, absent);
  const fs::path folder = fs::absolute(target_of(path), absent).parent_path();
  if ((exists && ::access(path.c_str(), W_OK) != 0) || (needs_draft && ::access(folder.c_str(), W_OK) != 0)) {
    fail_to_write("'" + path.string() + "'", errno);
  }
}

std::string count_of(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace weft::cli
