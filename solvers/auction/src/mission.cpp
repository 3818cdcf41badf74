#include <weft/auction/mission.hpp>

namespace weft::auction {

std::string describe(const Task& task) {
  std::string text = "(" + task.name;
  for (const std::string& arg : task.args) {
    text += " " + arg;
  }
  return text + ")";
}

}  // namespace weft::auction
