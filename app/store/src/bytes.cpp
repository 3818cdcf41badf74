#include "bytes.hpp"

#include <boost/crc.hpp>

namespace weft::store {
namespace {

constexpr std::size_t checksum_bytes = 8;

std::string checksum_text(std::string_view bytes) {
  std::string text;
  for (std::uint64_t sum = checksum(bytes); text.size() < checksum_bytes; sum >>= 8U) {
    text.push_back(static_cast<char>(sum));
  }
  return text;
}

}  // namespace

std::uint64_t checksum(std::string_view bytes) {
  constexpr std::uint64_t ones = ~std::uint64_t{0};
  boost::crc_optimal<64, 0x42F0E1EBA9EA3693U, ones, ones, true, true> crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

std::string seal(std::string bytes) {
  bytes += checksum_text(bytes);
  return bytes;
}

std::string_view unseal(std::string_view sealed) {
  const std::string_view bytes = sealed.substr(0, sealed.size() - std::min(sealed.size(), checksum_bytes));
  require(sealed.substr(bytes.size()) == checksum_text(bytes), "a row does not match its checksum");
  return bytes;
}

std::uint64_t ByteReader::number() {
  std::uint64_t value = 0;
  for (unsigned shift = 0; shift < 64; shift += 7) {
    require(!rest_.empty(), "a row ends too soon");
    const std::uint64_t byte = static_cast<unsigned char>(rest_.front());
    rest_.remove_prefix(1);
    value |= (byte & 0x7FU) << shift;
    if (byte < 0x80U) {
      return value;
    }
  }
  throw Damage("a number is too long");
}

std::uint64_t ByteReader::below(std::uint64_t limit) {
  const std::uint64_t value = number();
  require(value < limit, "a number is out of range");
  return value;
}

std::size_t ByteReader::count() {
  const std::uint64_t value = number();
  require(value <= rest_.size(), "a row ends too soon");
  return value;
}

std::uint64_t ByteReader::difference(std::uint64_t base) {
  const std::uint64_t folded = number();
  return base + ((folded >> 1U) ^ (0 - (folded & 1U)));
}

std::string_view ByteReader::text() {
  const std::size_t length = count();
  const std::string_view text = rest_.substr(0, length);
  rest_.remove_prefix(length);
  return text;
}

}  // namespace weft::store
