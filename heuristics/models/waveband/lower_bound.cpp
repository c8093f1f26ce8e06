#include "heuristics/models/waveband/lower_bound.hpp"

#include "cost/path_router.hpp"

namespace wdmplan::waveband {
namespace {

/// The most that one path of a class saves on a turn.
CostEstimate saving_per_turn(const Problem& problem, int size_class) {
  if (!problem.forms_groups() || size_class == 3) return 0;
  const auto band = static_cast<CostEstimate>(problem.catalog().band_size);
  const bool nests = size_class == 1 && problem.architecture() == Architecture::heterogeneous;
  return as_estimate(problem.group_saving()) / band * (nests ? 1 + 1 / band : 1);
}

/// The least for the ports and delay of one class, and for its share of full fibers if that counts.
CostEstimate least_for_class(const Problem& problem, int size_class, bool with_fibers) {
  PerDemand<Demand> bundles;
  CostEstimate width = 0;
  for (const DemandId id : problem.bundles().ids()) {
    if (problem.class_of(id) != size_class) continue;
    bundles.push_back(problem.bundles()[id]);
    width = static_cast<CostEstimate>(problem.width(id));
  }
  // Both paths pay the lower delay, and some path pays the difference on top.
  const bool is_protected = problem.protection() != Protection::none;
  const CostEstimate saving = saving_per_turn(problem, size_class);
  PerLink<double> shared;
  PerLink<double> extra;
  for (const LinkId link : problem.graph().links()) {
    const auto& [fiber, delay, backup_delay] = problem.prices(link);
    const auto [low, high] = std::minmax(delay, is_protected ? backup_delay : delay);
    const CostEstimate fibers = with_fibers ? as_estimate(problem.fiber_price(link)) /
                                                  static_cast<CostEstimate>(problem.fiber_size())
                                            : 0;
    shared.push_back(as_estimate(problem.hop_price()) - saving +
                     width * (as_estimate(2 * low) + fibers));
    extra.push_back(width * as_estimate(2 * (high - low)));
  }
  const std::vector<double> both =
      least_weights(problem.graph(), problem.protection(), bundles, shared);
  for (Demand& bundle : bundles) bundle.path.clear();
  const std::vector<double> one = least_weights(problem.graph(), Protection::none, bundles, extra);

  CostEstimate sum = 0;
  for (const DemandId id : bundles.ids()) {
    // A path has one turn fewer than links.
    sum += static_cast<CostEstimate>(bundles[id].amount) *
           (both[id.index()] + std::max(one[id.index()], 0.0) + (is_protected ? 2 : 1) * saving);
  }
  return sum;
}

}  // namespace

std::unique_ptr<FiberBound> make_lower_bound(const Problem& problem) {
  step_cost::Fibers fibers{problem.network(), {}, problem.protection(), problem.fiber_size()};
  for (const DemandId id : problem.bundles().ids()) {
    const Demand& bundle = problem.bundles()[id];
    if (id == DemandId(0) || problem.demand_of(id) != problem.demand_of(DemandId(id.index() - 1)))
      fibers.demands.emplace_back(bundle).amount = 0;
    fibers.demands.back().amount += bundle.amount * problem.width(id);
  }
  for (const LinkId link : problem.graph().links())
    fibers.prices.push_back(problem.fiber_price(link));
  CostEstimate others = 0;
  CostEstimate together = 0;
  for (const int size_class : {1, 2, 3}) {
    others += least_for_class(problem, size_class, false);
    together += least_for_class(problem, size_class, true);
  }
  return std::make_unique<FiberBound>(std::vector{std::move(fibers)}, problem.price_divisor(),
                                      others, together);
}

}  // namespace wdmplan::waveband
