#pragma once

#include "cost/models/grooming/problem.hpp"
#include "engine/core/scenario.hpp"
#include "engine/document/value.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan::grooming {

/// The first is the default.
inline constexpr auto kArchitectures = std::to_array<Named<Architecture>>({
    {"semi-transparent", Architecture::semi_transparent},
    {"transparent", Architecture::transparent},
    {"opaque", Architecture::opaque},
});

/// The model's own settings, as a scenario or plan gives them.
struct ModelConfig {
  Catalog catalog;
  Architecture architecture = Architecture::semi_transparent;

  /// Builds the problem that the algorithms solve. The instance must outlive it.
  [[nodiscard]] Problem problem(const Instance& instance) const;
};

/// Reads the settings, and gives each demand without a `rate` the default.
ModelConfig read_config(const Value& root, Instance& instance, Diagnostics& diagnostics);
void write_config(JsonWriter& json, const ModelConfig& config);

}  // namespace wdmplan::grooming
