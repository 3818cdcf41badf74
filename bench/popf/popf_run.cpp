#include "popf_run.hpp"

#include <nlohmann/json.hpp>

#include <weft/core/hash.hpp>

#include "files.hpp"

namespace weft::popf {

NLOHMANN_JSON_SERIALIZE_ENUM(Ending, {{Ending::failure, "failure"},
                                      {Ending::success, "success"},
                                      {Ending::out_of_time, "out of time"},
                                      {Ending::out_of_memory, "out of memory"}})
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Usage, ending, wall_seconds, cpu_seconds, peak_mebibytes)

namespace {

/// It covers the output too, so that a run that was cut short is not taken for the recorded one.
std::uint64_t digest_of(const PopfRun& run) {
  std::uint64_t digest = mix(run.caps.seconds, run.caps.mebibytes);
  for (const std::filesystem::path& file : {run.program, run.domain, run.problem, run.logs.out()}) {
    for (const char byte : load(file)) {
      digest = mix(digest, static_cast<unsigned char>(byte));
    }
  }
  return digest;
}

std::filesystem::path record_of(const PopfRun& run) {
  return run.logs.stem.string() + ".json";
}

}  // namespace

Usage PopfRun::run() const {
  const Usage usage = run_capped({program, domain, problem}, caps, logs);
  const nlohmann::json record{{"digest", digest_of(*this)}, {"usage", usage}};
  save(record_of(*this), record.dump(2) + '\n');
  return usage;
}

Usage PopfRun::recall_or_run() const {
  try {
    const nlohmann::json record = nlohmann::json::parse(load(record_of(*this)));
    return record.at("digest") == digest_of(*this) ? record.at("usage").get<Usage>() : run();
  } catch (const nlohmann::json::exception&) {
    return run();
  }
}

}  // namespace weft::popf
