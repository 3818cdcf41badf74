#pragma once

#include <filesystem>
#include <optional>

#include <weft/core/model.hpp>
#include <weft/plugin/plugin.hpp>

namespace weft::cli {

/// Reports the reader's warnings. Throws InputError.
Model load_model(const std::filesystem::path& domain, const std::optional<std::filesystem::path>& problem);
/// A robot's own. It also warns where the robot is not in it.
Model load_model_of(const std::string& robot, const std::filesystem::path& domain,
                    const std::filesystem::path& problem);

/// The plug-ins that the command comes with.
plugin::Plugins bundled_plugins();

}  // namespace weft::cli
