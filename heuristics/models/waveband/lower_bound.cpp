// Bounds the cost of a `waveband` plan from below by routing each lightpath on its own. Lightpaths
// of class 1, 2 and 3 hold a wavelength, a band and a whole fiber; a bundle is those of one demand
// and class. A turn is two consecutive links of a path. Enough lightpaths on one turn form a group,
// which saves switch ports, and the bound grants each lightpath that saving at every turn.

#include "heuristics/models/waveband/lower_bound.hpp"

#include <cmath>

#include "cost/path_router.hpp"

namespace wdmplan::waveband {
namespace {

/// Returns the most that one lightpath of a class can save on a turn: its share of a full group,
/// and of the group of groups where the architecture nests them.
CostEstimate saving_per_turn(const Problem& problem, int size_class) {
  if (!problem.forms_groups() || size_class == 3) return 0;
  const auto band = static_cast<CostEstimate>(problem.catalog().band_size);
  const bool nests = size_class == 1 && problem.architecture() == Architecture::heterogeneous;
  return as_estimate(problem.group_saving()) / band * (nests ? 1 + 1 / band : 1);
}

/// Returns a lower bound on the port and delay costs of the protected or the unprotected lightpaths
/// of one class. If `with_fibers`, it includes their share of full fibers.
CostEstimate least_for_class(const Problem& problem, int size_class, bool is_protected,
                             bool with_fibers, const Control& control) {
  PerDemand<Demand> bundles;
  for (const DemandId id : problem.bundles().ids()) {
    const Demand& bundle = problem.bundles()[id];
    const Amount lightpaths = bundle.amount * problem.lightpaths(id, size_class);
    if (lightpaths > 0 && request_for(bundle, problem.protection()).is_protected() == is_protected)
      bundles.emplace_back(bundle).amount = lightpaths;
  }
  if (bundles.empty()) return 0;
  const CostEstimate width = std::pow(problem.catalog().band_size, size_class - 1);

  // Working and backup paths have different delay prices. Both pay at least the lower (`shared`),
  // and one of them also pays the difference (`extra`).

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
      least_weights(problem.graph(), problem.protection(), bundles, shared, control);
  for (Demand& bundle : bundles) bundle = {bundle.from, bundle.to, bundle.amount};
  const std::vector<double> one =
      least_weights(problem.graph(), Protection::none, bundles, extra, control);

  CostEstimate sum = 0;
  for (const DemandId id : bundles.ids()) {
    // The weights subtract one saving per link, but a path has one turn fewer than it has links.
    sum += static_cast<CostEstimate>(bundles[id].amount) *
           (both[id.index()] + std::max(one[id.index()], 0.0) + (is_protected ? 2 : 1) * saving);
  }
  return sum;
}

}  // namespace

std::unique_ptr<FiberBound> make_lower_bound(const Problem& problem, const Control& control) {
  // The relaxation that buys only fibers, with each demand's bundles merged into wavelengths.
  step_cost::Fibers fibers{problem.network(), {}, problem.protection(), problem.fiber_size()};
  for (const DemandId id : problem.bundles().ids()) {
    const Demand& bundle = problem.bundles()[id];
    if (id == DemandId(0) || problem.demand_of(id) != problem.demand_of(DemandId(id.index() - 1)))
      fibers.demands.emplace_back(bundle).amount = 0;
    fibers.demands.back().amount += bundle.amount * problem.width(id);
  }
  for (const LinkId link : problem.graph().links())
    fibers.prices.push_back(problem.fiber_price(link));
  // The result is the larger of two bounds: the fiber bound plus `without_fibers`, and
  // `with_fibers`.
  const auto least_for_all = [&](bool with_fibers) {
    CostEstimate sum = 0;
    for (const int size_class : {1, 2, 3}) {
      for (const bool is_protected : {false, true})
        sum += least_for_class(problem, size_class, is_protected, with_fibers, control);
    }
    return sum;
  };
  const CostEstimate with_fibers = least_for_all(true);  // First, as it needs no more work.
  const CostEstimate without_fibers = least_for_all(false);
  return std::make_unique<FiberBound>(std::vector{std::move(fibers)}, problem.price_divisor(),
                                      without_fibers, with_fibers);
}

}  // namespace wdmplan::waveband
