#pragma once

#include "engine/core/plan.hpp"

namespace wdmplan {

/// The work that turns one plan's network into another's. Both lists are ordered by site.
struct EquipmentChange {
  Bill to_add;   ///< Installed in the new plan, and not in the old.
  Bill to_free;  ///< In use in the old plan, and not in the new.
};

/// Compares two valid plans of one model. The bill of an upgrade lists only what it buys, so the
/// equipment that stood is counted too.
EquipmentChange compare_equipment(const Plan& old, const Plan& plan);

}  // namespace wdmplan
