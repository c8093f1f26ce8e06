#pragma once

#include "cost/models/ip_over_wdm/problem.hpp"
#include "engine/core/scenario.hpp"
#include "engine/document/value.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan::ip_over_wdm {

/// The first is the default.
inline constexpr auto kArchitectures = std::to_array<Named<Architecture>>({
    {"optimized", Architecture::optimized},
    {"transparent", Architecture::transparent},
});

/// The model's own settings, as a scenario or plan gives them.
struct ModelConfig {
  Catalog catalog;
  std::vector<double> speeds{10};
  Architecture architecture = Architecture::optimized;

  /// Builds the problem that the algorithms solve. The instance must outlive it.
  [[nodiscard]] Problem problem(const Instance& instance) const;
};

ModelConfig read_config(const Value& root, const Instance& instance, Diagnostics& diagnostics);
void write_config(JsonWriter& json, const ModelConfig& config);

}  // namespace wdmplan::ip_over_wdm
