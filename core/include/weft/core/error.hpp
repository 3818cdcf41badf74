#pragma once

#include <cstddef>
#include <memory>
#include <stdexcept>
#include <string>

namespace weft {

/// An input file, decoded to UTF-8 with "\n" line ends.
struct Source {
  std::string name;
  std::string text;
};

/// A byte of a source. A model that a program built has no sources.
struct Location {
  std::shared_ptr<const Source> source;
  std::size_t offset = 0;
};

struct Diagnostic {
  enum class Severity { warning, error };

  Severity severity = Severity::error;
  Location where;
  std::string message;
};

/// "file:line:column: error: cause", then the line and a caret under the column. No final newline.
std::string render(const Diagnostic& diagnostic);

/// Bad input or an unsupported feature. `what()` is the rendered diagnostic.
class InputError : public std::runtime_error {
 public:
  InputError(const Location& where, const std::string& message);
  explicit InputError(const std::string& message) : InputError({}, message) {}

  const Diagnostic& diagnostic() const { return diagnostic_; }

 private:
  Diagnostic diagnostic_;
};

/// Weft or a plug-in broke one of its own rules.
class Fault : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace weft
