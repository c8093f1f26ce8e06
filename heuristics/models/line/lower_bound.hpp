#pragma once

#include "heuristics/models/line/hut_selection.hpp"
#include "heuristics/models/line/path_design.hpp"

namespace wdmplan::line {

/// A bound on the cost of every complete plan: each wavelength pays for its own cheapest route,
/// with huts of its own choice, at the rates of well-filled equipment. What stands is refunded.
///
/// A first round over the demands takes the lightest route by price, by spans and by PMD, each on
/// its own. Later rounds price ever more paths exactly, in the order of a bound on their price,
/// until no other path can be cheaper.
class LowerBound {
 public:
  /// Every demand must have a route.
  LowerBound(const Problem& problem, const Rates& rates,
             const PerLink<PlacementCandidates>& placement_candidates);

  [[nodiscard]] Money value() const;
  [[nodiscard]] bool has_settled() const { return round_ > 1; }
  [[nodiscard]] bool is_final() const { return open_.empty(); }
  /// Does a few milliseconds of work, on all threads. The result does not depend on their number.
  void improve(Money best_cost);

 private:
  /// What is known about one wavelength of a demand, without the terminals at its ends.
  struct Estimate {
    CostEstimate price = 0;
    bool is_limited_by_pmd = false;
    bool is_exact = false;
  };

  void estimate(std::span<const DemandId> demands);
  void refine(DemandId id, std::size_t most_paths);

  const Problem& problem_;
  const Rates& rates_;
  Weights price_;               ///< With the fewest huts.
  Weights opaque_price_;        ///< Exact, with terminals and regenerators.
  Weights spans_;               ///< The least share of a segment that a link takes up by its spans,
  Weights pmd_;                 ///< and by its PMD.
  CostEstimate terminals_ = 0;  ///< What the demands' ends need beyond those that stand.
  CostEstimate refund_ = 0;
  PerDemand<Estimate> estimates_;
  CostEstimate routes_ = 0;
  std::vector<DemandId> open_;
  std::size_t next_ = 0;
  int round_ = 0;
};

}  // namespace wdmplan::line
