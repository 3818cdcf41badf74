#include <utility>

#include <weft/formats/plan_file.hpp>

#include "ipc.hpp"
#include "json.hpp"
#include "popf.hpp"
#include "text.hpp"

namespace weft::formats {

std::string write_plan(const Model& model, const Plan& plan, Format format, const WriteOptions& options) {
  switch (format) {
    case Format::json:
      return write_json(model, plan);
    case Format::ipc:
      return write_ipc(model, plan);
    case Format::popf:
      return write_popf(model, plan, options);
    default:
      return write_text(model, plan);
  }
}

Plan read_plan(const Model& model, std::shared_ptr<const Source> source) {
  const Input input(model, std::move(source));
  // A planner's log may come before an IPC plan and start with anything, so that format is ruled out first.
  if (is_ipc(input.text())) {
    return read_ipc(input);
  }
  if (const std::optional<Word> plan = find_popf_plan(input.text())) {
    return read_text(input, *plan);
  }
  Scanner file({input.text()});
  return file.take('{') || file.take('[') ? read_json(input) : read_text(input, {input.text()});
}

}  // namespace weft::formats
