#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include <weft/formats/plan_file.hpp>

namespace weft::formats {

/// Some text, and where in the file it stands.
struct Word {
  std::string_view text;
  std::size_t offset = 0;
};

/// "'text'", cut short where it is long.
std::string quoted(std::string_view text);

/// Takes a piece of a file apart from the left. White space before a word or a mark is skipped.
class Scanner {
 public:
  explicit Scanner(Word whole) : rest_(whole) {}

  /// What is left, from its first visible character.
  Word rest();
  bool at_end() { return rest().text.empty(); }

  /// Takes the mark, if it comes next.
  bool take(char mark);
  /// Takes all up to white space or one of the `stops`, which may be nothing.
  Word take_word(std::string_view stops = {});
  /// Takes all up to the end of the line, and drops that.
  Word take_line();

 private:
  Word take_prefix(std::size_t size);

  Word rest_;
};

/// A plan file and the model that it is read for. It turns names into ids, and faults into errors.
class Input {
 public:
  Input(const Model& model, std::shared_ptr<const Source> source);

  const Model& model() const { return model_; }
  std::string_view text() const { return source_->text; }

  InputError error(std::size_t offset, const std::string& message) const {
    return {{source_, offset}, message};
  }
  MismatchError mismatch(std::size_t offset, const std::string& message) const {
    return {{source_, offset}, message};
  }

  PlannedAction action(Word name, std::span<const Word> args) const;
  PlannedTask task(Word name, std::span<const Word> args, Word method) const;
  RequestId request(Word name) const;
  /// No id for an unknown name.
  RequestId find_request(std::string_view name) const;
  Time time(double number, std::size_t offset) const;

 private:
  std::vector<ObjectId> objects(Word name, const Task& task, std::span<const Word> args) const;

  const Model& model_;
  std::shared_ptr<const Source> source_;
  std::unordered_map<std::string, RequestId> requests_;
};

}  // namespace weft::formats
