#include "engine/verify/verify.hpp"

#include <fmt/core.h>

#include "engine/core/model.hpp"
#include "engine/core/vocabulary.hpp"

namespace wdmplan {
namespace {

void check_claims(const Plan& plan, Violations& violations) {
  const Design& design = plan.design;
  const bool complete = design.unrouted.empty();
  if (complete == (plan.status == Status::incomplete)) {
    violations.push_back({Rule::status, fmt::format("it is {}, but `unrouted` is {}",
                                                    name_of(kStatuses, plan.status),
                                                    complete ? "empty" : "not empty")});
  } else if (plan.status == Status::optimal && design.lower_bound != design.cost) {
    violations.push_back(
        {Rule::status, fmt::format("it is optimal, but no lower bound equals the cost of {}",
                                   design.cost.to_string())});
  }
  const Money total = design.cost + plan.instance.model->existing_cost().value_or(Money());
  if (design.total_cost.value_or(total) != total) {
    violations.push_back(
        {Rule::cost, fmt::format("`total_cost` is {}, but with what stood the cost comes to {}",
                                 design.total_cost->to_string(), total.to_string())});
  }
  // The bound applies to complete plans; one that leaves traffic unrouted may be cheaper.
  if (complete && design.lower_bound > design.cost) {
    violations.push_back(
        {Rule::lower_bound, fmt::format("{} is above the cost of {}",
                                        design.lower_bound->to_string(), design.cost.to_string())});
  }
}

}  // namespace

Violations verify(const Plan& plan, Diagnostics& diagnostics) {
  Violations violations;
  plan.instance.model->check(plan, violations, diagnostics);
  check_claims(plan, violations);
  return violations;
}

}  // namespace wdmplan
