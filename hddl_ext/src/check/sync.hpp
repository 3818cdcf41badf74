#pragma once

#include <weft/core/domain.hpp>

#include "check/warnings.hpp"

namespace weft::hddl {

using Labels = NameTable<SubtaskId>;

SubtaskId read_label(const Form& word, const Labels& labels);

/// One relation of `:sync-constraints`, infix or prefix, as bounds between starts and ends.
Sync read_sync(const Form& form, const Labels& labels, Warnings& warnings);

}  // namespace weft::hddl
