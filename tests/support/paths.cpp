#include "support/paths.hpp"

namespace weft::test {

std::filesystem::path source_dir() {
  return WEFT_SOURCE_DIR;
}

std::filesystem::path data_dir() {
  return WEFT_DATA_DIR;
}

}  // namespace weft::test
