#pragma once

#include <optional>

#include "cost/demand.hpp"
#include "cost/money.hpp"

namespace wdmplan::step_cost {

/// Equipment sizes and prices of the `step-cost` model. An OXC is an optical cross-connect. The
/// defaults are those of Duelli, Pluntke and Menth (2008), Table I.
struct Catalog {
  Amount wavelengths = 40;                 ///< Per fiber; at least 1.
  Amount module_size = 10;                 ///< Wavelengths per OXC upgrade unit; at least 1.
  std::optional<std::int64_t> max_fibers;  ///< Per link; at least 1. Empty: no limit.
  Money transponder = Money::from_units(50);
  Money protection_switch = Money::from_units(42);
  Money oxc_base = Money::from_units(480);
  Money oxc_upgrade = Money::from_units(105);
  Money fiber;
  Money fiber_per_km;  ///< Times a link's length, rounded to a millionth, per fiber.
};

}  // namespace wdmplan::step_cost
