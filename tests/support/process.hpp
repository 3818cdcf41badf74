#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include <sys/types.h>

namespace weft::test {

/// A folder that is removed with everything in it.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(std::string_view name) const { return folder_ / name; }
  /// Returns the file's path.
  std::string write(std::string_view name, std::string_view bytes) const;
  std::string read(std::string_view name) const;

 private:
  std::filesystem::path folder_;
};

struct Finished {
  int code = 0;  ///< 128 and up for a signal.
  std::string out;
  std::string err;
};

/// Its output goes to the files "out" and "err" of `streams`.
pid_t start_program(std::vector<std::string> command, const Scratch& streams, std::string_view input = {});
Finished await_program(pid_t child, const Scratch& streams);

/// Runs a program to its end, without a shell.
Finished run_program(std::vector<std::string> command, std::string_view input = {});

}  // namespace weft::test
