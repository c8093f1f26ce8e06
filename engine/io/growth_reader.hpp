#pragma once

#include <optional>

#include "engine/growth/growth.hpp"
#include "engine/schema/model_kind.hpp"

namespace wdmplan {

/// Refuses `existing`, `keep` and `add_demands` if the model has no upgrades, and names those that
/// do.
void refuse_growth_keys(const Value& root, const ModelKind& kind);

/// Reads a scenario's `keep` and `add_demands`, and the plan that `existing` names.
class GrowthReader {
 public:
  /// Refuses the two keys if they lack a plan. `own_plan` is the scenario's file before any
  /// override, if that is a plan with kept routes. It stands in for the plan that it grew from.
  GrowthReader(const Value& root, const ModelKind& kind, const std::optional<Document>& own_plan);

  /// Returns the plan that `existing` names, which is loaded and verified only once.
  [[nodiscard]] const Plan& old_plan() const { return *growth_.old_plan; }

  /// Applies `add_demands` to an instance that has its network and its demands.
  void add_demands(Instance& instance, Diagnostics& diagnostics) const;
  /// Gives a complete instance its `growth`, if it has any live traffic.
  void attach(Instance& instance, Diagnostics& diagnostics) &&;

 private:
  Growth growth_;
  bool keeps_routes_ = false;
  bool adds_demands_ = false;
  std::optional<Plan> own_plan_;
};

/// Returns a copy of the document if it is a plan that has kept routes.
std::optional<Document> copy_if_routes_are_kept(const Document& document);

}  // namespace wdmplan
