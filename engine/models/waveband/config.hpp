#pragma once

#include "cost/models/waveband/problem.hpp"
#include "engine/core/scenario.hpp"
#include "engine/document/value.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan::waveband {

/// The first is the default.
inline constexpr auto kArchitectures = std::to_array<Named<Architecture>>({
    {"heterogeneous", Architecture::heterogeneous},
    {"subpath", Architecture::subpath},
    {"end-to-end", Architecture::end_to_end},
    {"oxc", Architecture::oxc},
});

/// The model's own settings, as a scenario or plan gives them.
struct ModelConfig {
  Catalog catalog;
  Architecture architecture = Architecture::heterogeneous;

  /// Builds the problem that the algorithms solve. The instance must outlive it.
  [[nodiscard]] Problem problem(const Instance& instance) const;
};

ModelConfig read_config(const Value& root, const Instance& instance, Diagnostics& diagnostics);
void write_config(JsonWriter& json, const ModelConfig& config);

}  // namespace wdmplan::waveband
