#pragma once

// The file beneath a store: its lock, and what can be told of it before SQLite may touch it.
//
// The lock belongs to the open file, not to the process as SQLite's own would. So it also keeps out a second
// store in this process, and outlasts the closing of that one's descriptor. Other SQLite programs respect it.

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>

namespace weft::store {

/// "Weft", in the header of the file.
inline constexpr std::uint32_t application_id = 0x57656674;

class StoreFile {
 public:
  /// Makes an empty file where there is none. Throws StoreError where it is out of reach, in use or no store,
  /// and Damage.
  explicit StoreFile(const std::filesystem::path& path);

  /// Absolute, so that SQLite takes it for neither a URI nor ":memory:".
  const std::filesystem::path& path() const { return path_; }
  std::uintmax_t size() const { return std::filesystem::file_size(path_); }
  /// Whether a write-ahead log was beside it, as after a kill.
  bool had_log() const { return had_log_; }

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  void lock();
  void check_header() const;

  std::unique_ptr<std::FILE, Close> file_;
  std::filesystem::path path_;
  bool had_log_ = false;
};

}  // namespace weft::store
