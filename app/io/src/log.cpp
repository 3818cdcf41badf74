#include <fmt/core.h>

#include <weft/io/log.hpp>

namespace weft::io {

void Log::write(std::string_view text) {
  std::string line;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte < ' ' || byte > '~' || letter == '\\') {
      line += fmt::format("\\x{:02x}", byte);
    } else {
      line += letter;
    }
  }
  const std::scoped_lock lock(mutex_);
  if (sink_ && line != last_) {
    sink_(line);
    last_ = std::move(line);
  }
}

}  // namespace weft::io
