#pragma once

#include <cstdint>
#include <optional>

#include "cost/bill.hpp"
#include "engine/core/violation.hpp"
#include "graph/network.hpp"

namespace wdmplan {

/// The fibers that a plan's traffic needs on one link.
struct LitFibers {
  std::int64_t needed = 0;
  std::int64_t existing = 0;                  ///< Lit by an earlier plan, and so paid for.
  std::optional<std::int64_t> default_limit;  ///< Holds unless the link has its own.
};

/// Checks a link's fibers against its limit, and adds its `fiber_price` and `setup_price` to what
/// the plan needs. `check_price` knows these two items in every model.
void check_fibers(const Link& link, LitFibers fibers, Bill& needed, Violations& violations);

}  // namespace wdmplan
