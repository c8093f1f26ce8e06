#include "engine/verify/fibers.hpp"

#include <fmt/core.h>

#include "engine/support/wording.hpp"

namespace wdmplan {

void check_fibers(const Link& link, LitFibers fibers, Bill& needed, Violations& violations) {
  const std::optional<std::int64_t> limit =
      link.max_fibers ? link.max_fibers : fibers.default_limit;
  if (limit && fibers.needed > *limit) {
    violations.push_back(
        {Rule::overfull_fiber,
         fmt::format("link {} needs {}, but `max_fibers` is {}", in_quotes(link.name),
                     counted(fibers.needed, "fiber"), *limit)});
  }
  if (fibers.needed <= fibers.existing) return;
  if (link.fiber_price > 0) {
    needed.push_back({"fiber_price", link.name, fibers.needed - fibers.existing,
                      Money::from_double(link.fiber_price)});
  }
  if (link.setup_price > 0 && fibers.existing == 0)
    needed.push_back({"setup_price", link.name, 1, Money::from_double(link.setup_price)});
}

}  // namespace wdmplan
