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

/// What a scenario or plan says to this model.
struct ModelConfig {
  Catalog catalog;
  Architecture architecture = Architecture::semi_transparent;

  /// The instance must outlive the problem.
  [[nodiscard]] Problem problem(const Instance& instance) const;
};

/// Also gives each demand its default rate.
ModelConfig read_config(const Value& root, Instance& instance, Diagnostics& diagnostics);
void write_config(JsonWriter& json, const ModelConfig& config);

}  // namespace wdmplan::grooming
