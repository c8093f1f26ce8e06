#pragma once

#include "engine/core/scenario.hpp"
#include "engine/document/value.hpp"
#include "engine/schema/model_kind.hpp"
#include "engine/support/json_writer.hpp"
#include "heuristics/models/line/solve.hpp"

namespace wdmplan::line {

/// The first is the default.
inline constexpr auto kArchitectures = std::to_array<Named<Architecture>>({
    {"all-optical", Architecture::all_optical},
    {"opaque", Architecture::opaque},
});

/// The model's own settings, as a scenario or plan gives them.
struct ModelConfig {
  Catalog catalog;
  Architecture architecture = Architecture::all_optical;
  LineDesign design = LineDesign::joint;
  std::optional<ExistingEquipment> existing;
  Money existing_cost;
  KeptRegenerators kept_regenerators;  ///< Binds only the solver, and is never written to a file.

  [[nodiscard]] ExistingEquipment existing_in(const Network& network) const {
    return existing ? *existing : ExistingEquipment(network);
  }
  /// Builds the problem that the algorithms solve. The instance must outlive it.
  [[nodiscard]] Problem problem(const Instance& instance) const;
};

/// Reads the settings, gives each link its default huts and PMD, and warns of links that no
/// amplifier placement can light.
ModelConfig read_config(const Value& root, Instance& instance, PlanLoader load_plan,
                        Diagnostics& diagnostics);
void write_config(JsonWriter& json, const Network& network, const ModelConfig& config);

}  // namespace wdmplan::line
