#include "inputs.hpp"

#include <weft/core/source.hpp>
#include <weft/hddl_ext/reader.hpp>
#include <weft/rail/rail.hpp>

#include "output.hpp"

namespace weft::cli {

Model load_model(const std::filesystem::path& domain, const std::optional<std::filesystem::path>& problem) {
  hddl::Reading reading = problem ? hddl::read_files(domain, *problem) : hddl::read(read_source(domain));
  for (const Diagnostic& warning : reading.warnings) {
    report(render(warning));
  }
  return std::move(reading.model);
}

plugin::Plugins bundled_plugins() {
  return {rail::make_plugin()};
}

}  // namespace weft::cli
