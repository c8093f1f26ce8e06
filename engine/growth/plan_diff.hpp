#pragma once

#include <vector>

#include "engine/growth/equipment_change.hpp"
#include "engine/growth/traffic_change.hpp"

namespace wdmplan {

/// How one plan differs from an older one.
struct PlanDiff {
  EquipmentChange equipment;
  TrafficChange traffic;
  std::vector<DemandId> added;       ///< Of the new plan.
  std::vector<DemandId> removed;     ///< Of the old plan.
  std::vector<DemandId> moved;       ///< Of the new plan.
  std::vector<DemandMatch> changed;  ///< The demands whose amount or protection differs.
};

/// Compares two valid plans of one model.
PlanDiff compare_plans(const Plan& old, const Plan& plan);

}  // namespace wdmplan
