#include <gmock/gmock.h>

#include <weft/core/error.hpp>

namespace weft {
namespace {

std::string error_at(const std::string& text, const std::string& spot) {
  const auto source = std::make_shared<const Source>(Source{"cell.hddl", text});
  return InputError({source, text.find(spot)}, "bad").what();
}

TEST(Diagnostic, ShowsTheLineWithACaret) {
  EXPECT_EQ(error_at("one\n\t(two x)\nthree", "x"), "cell.hddl:2:7: error: bad\n   (two x)\n        ^");
}

TEST(Diagnostic, CountsColumnsInCharacters) {
  EXPECT_EQ(error_at("größe x", "x"), "cell.hddl:1:7: error: bad\n  größe x\n        ^");
}

TEST(Diagnostic, ClipsALongLine) {
  const std::string message = error_at(std::string(5000, '.') + "x" + std::string(5000, '.'), "x");
  EXPECT_THAT(message, testing::StartsWith("cell.hddl:1:5001: error: bad\n"));
  EXPECT_LT(message.size(), 320U);
}

TEST(Diagnostic, NeedsNoSource) {
  EXPECT_STREQ(InputError("bad").what(), "error: bad");
}

}  // namespace
}  // namespace weft
