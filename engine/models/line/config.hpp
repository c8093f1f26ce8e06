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

/// What a scenario or plan says to this model.
struct ModelConfig {
  Catalog catalog;
  Architecture architecture = Architecture::all_optical;
  LineDesign design = LineDesign::joint;
  std::optional<ExistingEquipment> existing;
  Money existing_cost;

  [[nodiscard]] ExistingEquipment existing_in(const Network& network) const {
    return existing ? *existing : ExistingEquipment(network);
  }
  /// The instance must outlive the problem.
  [[nodiscard]] Problem problem(const Instance& instance) const;
};

/// Also gives each link its default huts and pmd, and warns of those that nothing can light.
ModelConfig read_config(const Value& root, Instance& instance, PlanLoader load_plan,
                        Diagnostics& diagnostics);
void write_config(JsonWriter& json, const Network& network, const ModelConfig& config);

}  // namespace wdmplan::line
