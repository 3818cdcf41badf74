#include "store_file.hpp"

#include <array>
#include <cerrno>
#include <system_error>

#include <boost/endian/conversion.hpp>
#include <fcntl.h>
#include <unistd.h>

#include <weft/store/store.hpp>

#include "bytes.hpp"
#include "write_ahead_log.hpp"

namespace weft::store {
namespace {

// The header of an SQLite file: https://www.sqlite.org/fileformat2.html
constexpr std::string_view sqlite_magic{"SQLite format 3\0", 16};
constexpr std::size_t file_header_bytes = 100;
constexpr std::size_t write_version_offset = 18;
constexpr std::size_t application_id_offset = 68;
constexpr std::size_t smallest_page_bytes = 512;

[[noreturn]] void fail_with_errno(const std::string& cause) {
  throw StoreError(cause + ": " + std::generic_category().message(errno));
}

}  // namespace

StoreFile::StoreFile(const std::filesystem::path& path) {
  std::error_code unknown;
  const std::filesystem::file_status status = std::filesystem::status(path, unknown);
  if (exists(status) && !is_regular_file(status)) {
    throw StoreError(is_directory(status) ? "it is a directory" : "it is not a regular file");
  }
  file_.reset(std::fopen(path.c_str(), "a+be"));
  if (!file_) {
    fail_with_errno("it cannot be opened for writing");
  }
  path_ = std::filesystem::canonical(path);
  if (::access(path_.parent_path().c_str(), W_OK) != 0) {
    fail_with_errno("its log cannot be written to its directory");
  }
  lock();
  if (size() == 0) {
    return;
  }
  check_header();
  const std::filesystem::path log = path_.string() + "-wal";
  had_log_ = exists(log);
  if (had_log_) {
    check_log(log);
  } else {
    require(size() % smallest_page_bytes == 0, "it ends within a page");
  }
}

void StoreFile::lock() {
  struct flock whole_file = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
  if (::fcntl(::fileno(file_.get()), F_OFD_SETLK, &whole_file) == 0) {
    return;
  }
  if (errno == EAGAIN || errno == EACCES) {
    throw StoreError("it is in use");
  }
  fail_with_errno("it cannot be locked");
}

void StoreFile::check_header() const {
  std::array<unsigned char, file_header_bytes> header{};
  std::rewind(file_.get());
  const std::size_t length = std::fread(header.data(), 1, header.size(), file_.get());
  if (!std::equal(sqlite_magic.begin(), sqlite_magic.end(), header.begin())) {
    throw StoreError("it is not a Weft store, nor any SQLite database");
  }
  require(length == header.size(), "it ends within its header");
  if (boost::endian::load_big_u32(&header[application_id_offset]) != application_id) {
    throw StoreError("it is not a Weft store, but some other SQLite database");
  }
  // SQLite would open such a file, and refuse only the first write.
  require(header[write_version_offset] <= 2, "its header marks it as read-only");
}

}  // namespace weft::store
