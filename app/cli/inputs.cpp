#include "inputs.hpp"

#include <weft/core/source.hpp>
#include <weft/hddl_ext/reader.hpp>
#include <weft/rail/advice.hpp>
#include <weft/rail/rail.hpp>

#include "output.hpp"

namespace weft::cli {

Model load_model(const std::filesystem::path& domain, const std::optional<std::filesystem::path>& problem) {
  hddl::Reading reading = problem ? hddl::read_files(domain, *problem) : hddl::read(read_source(domain));
  for (const Diagnostic& warning : reading.warnings) {
    report(render(warning));
  }
  for (const std::string& warning : rail::advice_on(reading.model)) {
    report("weft: warning: " + warning);
  }
  return std::move(reading.model);
}

Model load_model_of(const std::string& robot, const std::filesystem::path& domain,
                    const std::filesystem::path& problem) {
  Model model = load_model(domain, problem);
  if (!model.find_object(robot).valid()) {
    report("weft: warning: " + problem.string() + " has no object '" + robot +
           "', so whoever is in it does that robot's work");
  }
  return model;
}

plugin::Plugins bundled_plugins() {
  return {rail::make_plugin()};
}

}  // namespace weft::cli
