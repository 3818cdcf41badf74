#include "files.hpp"

#include <fstream>
#include <sstream>
#include <system_error>

#include <weft/core/error.hpp>

namespace weft::popf {

void save(const std::filesystem::path& path, std::string_view bytes) {
  std::error_code shows_below;
  std::filesystem::create_directories(path.parent_path(), shows_below);
  if (!(std::ofstream(path, std::ios::binary) << bytes << std::flush)) {
    throw InputError("cannot write " + path.string());
  }
}

std::string load(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return std::move(bytes).str();
}

}  // namespace weft::popf
