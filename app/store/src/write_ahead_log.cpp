// The format is that of https://www.sqlite.org/fileformat2.html#the_write_ahead_log

#include "write_ahead_log.hpp"

#include <fstream>
#include <span>
#include <vector>

#include <boost/endian/conversion.hpp>

#include "bytes.hpp"

namespace weft::store {
namespace {

using Octets = std::span<const unsigned char>;
using Words = std::array<std::uint32_t, 2>;

constexpr std::size_t log_header_bytes = 32;
constexpr std::size_t frame_header_bytes = 24;
constexpr std::uint32_t largest_page_bytes = 65536;

Words words_at(Octets bytes, std::size_t offset) {
  return {boost::endian::load_big_u32(&bytes[offset]), boost::endian::load_big_u32(&bytes[offset + 4])};
}

struct LogHeader {
  explicit LogHeader(Octets bytes)
      : big_endian((words_at(bytes, 0)[0] & 1U) != 0),
        page_bytes(words_at(bytes, 8)[0]),
        salt(words_at(bytes, 16)),
        sum(words_at(bytes, 24)) {}

  /// Each frame's checksum goes on from that of the one before.
  Words continued(Words total, Octets bytes) const {
    const auto load = big_endian ? boost::endian::load_big_u32 : boost::endian::load_little_u32;
    for (std::size_t offset = 0; offset < bytes.size(); offset += 8) {
      total[0] += load(&bytes[offset]) + total[1];
      total[1] += load(&bytes[offset + 4]) + total[0];
    }
    return total;
  }

  bool big_endian;
  std::uint32_t page_bytes;
  Words salt;  ///< Frames with another are left from before the log was last begun anew.
  Words sum;
};

bool read_whole(std::istream& in, std::vector<unsigned char>& bytes) {
  return in.read(reinterpret_cast<char*>(bytes.data()), static_cast<std::streamsize>(bytes.size())).good();
}

}  // namespace

void check_log(const std::filesystem::path& log) {
  std::ifstream in{log, std::ios::binary};
  std::vector<unsigned char> bytes(log_header_bytes);
  if (!read_whole(in, bytes) || in.peek() == std::ifstream::traits_type::eof()) {
    return;
  }
  const LogHeader header{bytes};
  require(header.continued({}, Octets{bytes}.first(24)) == header.sum &&
              header.page_bytes <= largest_page_bytes && header.page_bytes % 8 == 0,
          "the header of its log does not match its checksum");

  bool broken = false;
  bool broken_one_ended = false;
  Words previous = header.sum;
  bytes.resize(frame_header_bytes + header.page_bytes);
  while (read_whole(in, bytes)) {
    const Octets frame{bytes};
    const Words sum =
        header.continued(header.continued(previous, frame.first(8)), frame.subspan(frame_header_bytes));
    previous = words_at(frame, 16);
    const bool current = words_at(frame, 8) == header.salt;
    const bool sound = current && sum == previous;
    const bool commits = words_at(frame, 0)[1] != 0;
    require(!(sound && commits && broken_one_ended), "a part of its log does not match its checksum");
    broken = broken || !sound;
    broken_one_ended = broken_one_ended || (broken && current && commits);
  }
}

}  // namespace weft::store
