#include <array>
#include <bit>

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <unistd.h>

#include <weft/core/source.hpp>

#include "support/paths.hpp"

namespace weft {
namespace {

using namespace std::string_view_literals;
using testing::HasSubstr;
using testing::ThrowsMessage;

std::string decoded(std::string_view bytes) {
  return make_source("cell.hddl", bytes)->text;
}

template <class Unit>
std::string bytes_of(std::basic_string_view<Unit> text, std::endian order) {
  std::string bytes;
  for (const Unit unit : text) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i) {
      const std::size_t place = order == std::endian::little ? i : sizeof(Unit) - 1 - i;
      bytes += static_cast<char>(unit >> (8 * place));
    }
  }
  return bytes;
}

TEST(Source, KeepsUtf8) {
  EXPECT_EQ(decoded("(a) ; größe 軌道 🤖\n"), "(a) ; größe 軌道 🤖\n");
  EXPECT_EQ(decoded(""), "");
  EXPECT_EQ(decoded("a"), "a");
}

TEST(Source, DropsByteOrderMarksAndZeroWidthSpaces) {
  EXPECT_EQ(decoded("\uFEFF(a)\n\uFEFF(b\u200B)"), "(a)\n(b)");
}

TEST(Source, DecodesUtf16AndUtf32WithOrWithoutAMark) {
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    EXPECT_EQ(decoded(bytes_of(u"\uFEFF;é軌🤖\r\n(a)"sv, order)), ";é軌🤖\n(a)");
    EXPECT_EQ(decoded(bytes_of(u";é軌🤖\r\n(a)"sv, order)), ";é軌🤖\n(a)");
    EXPECT_EQ(decoded(bytes_of(U"\uFEFF;é軌🤖\r\n(a)"sv, order)), ";é軌🤖\n(a)");
    EXPECT_EQ(decoded(bytes_of(U";é軌🤖\r\n(a)"sv, order)), ";é軌🤖\n(a)");
  }
}

TEST(Source, ReplacesHalfASurrogatePair) {
  EXPECT_EQ(decoded(";\0\x3E\xD8)\0"sv), ";\uFFFD)");
}

TEST(Source, TakesWhatIsNotUtf8AsLatin1) {
  EXPECT_EQ(decoded("; gr\xF6\xDF, ü, caf\xE9"), "; größ, ü, café");
  EXPECT_EQ(decoded("; \xC0\xA8"), "; À¨") << "an overlong '(' is not a bracket";
}

TEST(Source, EndsEveryLineWithANewline) {
  EXPECT_EQ(decoded("a\r\nb\rc\n\r\nd"), "a\nb\nc\n\nd");
}

TEST(Source, DropsATrailingCtrlZ) {
  EXPECT_EQ(decoded("(a)\r\n\x1A"), "(a)\n");
  EXPECT_EQ(decoded("(a)\x1A\r\n"), "(a)");
}

TEST(Source, TurnsNonBreakingSpacesIntoSpaces) {
  EXPECT_EQ(decoded("(x\u00A0y\u202Fz\xA0w)"), "(x y z w)");
}

TEST(Source, RefusesBinaryData) {
  EXPECT_THAT([] { decoded("\x1F\x8B\x08\0\0\0\0\0\0\x03"sv); },
              ThrowsMessage<InputError>(HasSubstr("'cell.hddl': it holds binary data")));
}

TEST(Source, RefusesMoreThanTheLimit) {
  EXPECT_THAT([] { decoded(std::string(max_source_bytes + 1, ' ')); },
              ThrowsMessage<InputError>(HasSubstr("limit of 64 MiB")));
}

TEST(Source, NamesAMissingFileAndAFolder) {
  EXPECT_THAT([] { read_source(test::source_dir() / "absent.hddl"); },
              ThrowsMessage<InputError>(HasSubstr("absent.hddl': there is no such file")));
  EXPECT_THAT([] { read_source(test::source_dir()); }, ThrowsMessage<InputError>(HasSubstr("is a folder")));
}

TEST(Source, ReadsAPipe) {
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  ASSERT_EQ(write(ends[1], "(a)\r\n", 5), 5);
  close(ends[1]);
  EXPECT_EQ(read_source(fmt::format("/dev/fd/{}", ends[0]))->text, "(a)\n");
  close(ends[0]);
}

}  // namespace
}  // namespace weft
