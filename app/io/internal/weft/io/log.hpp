#pragma once

#include <functional>
#include <mutex>
#include <string>
#include <string_view>

namespace weft::io {

/// Any thread may write. Users' text cannot forge a line or command a terminal, and a line that repeats the
/// last is dropped.
class Log {
 public:
  explicit Log(std::function<void(std::string_view)> sink) : sink_(std::move(sink)) {}

  void write(std::string_view text);

 private:
  std::function<void(std::string_view)> sink_;
  std::mutex mutex_;
  std::string last_;
};

}  // namespace weft::io
