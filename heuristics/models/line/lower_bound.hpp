#pragma once

#include "heuristics/models/line/hut_selection.hpp"
#include "heuristics/models/line/path_design.hpp"

namespace wdmplan::line {

/// An anytime lower bound on the cost of every complete plan of the `line` model. It relaxes all
/// sharing: each wavelength takes its own cheapest route, with its own choice of amplifier sites
/// (huts), and pays the per-wavelength price of full equipment. Existing equipment is credited.
///
/// The first round over the demands solves three separate shortest-path problems: by price, by
/// spans, and by polarisation mode dispersion (PMD). The last two bound the number of segments
/// (stretches between regenerators). Later rounds enumerate more and more paths in order of a bound
/// on their price, and price each exactly, until no other path can be cheaper. They skip the paths
/// that a demand's own rules forbid.
class LowerBound {
 public:
  /// Every demand must have a route.
  LowerBound(const Problem& problem, const Rates& rates,
             const PerLink<PlacementCandidates>& placement_candidates);

  [[nodiscard]] Money value() const;
  /// Returns whether the first round of path enumeration is complete.
  [[nodiscard]] bool has_settled() const { return round_ > 1; }
  /// Returns whether further calls of `improve` cannot raise the bound.
  [[nodiscard]] bool is_final() const { return unfinished_.empty(); }
  /// Tightens the bound with a few milliseconds of work on all threads. The result does not depend
  /// on the number of threads.
  void improve(Money best_cost);

 private:
  /// A lower bound on the price of one wavelength of a demand, without its end terminals.
  struct Estimate {
    CostEstimate price = 0;
    bool is_limited_by_pmd = false;
    bool is_exact = false;
  };

  void estimate(std::span<const DemandId> demands);
  /// Returns the price of the two terminals at the ends of a path.
  [[nodiscard]] CostEstimate end_terminals() const;
  [[nodiscard]] Weights enumeration_weights(DemandId id) const;
  void refine(DemandId id, std::size_t most_paths);

  const Problem& problem_;
  const Rates& rates_;
  Weights price_;                     ///< A link's price per wavelength, with the fewest huts.
  Weights opaque_price_;              ///< Its exact opaque price, with terminals and regenerators.
  Weights spans_;                     ///< The least share of a segment's spans that it uses.
  Weights pmd_;                       ///< The share of a segment's PMD limit that it uses.
  CostEstimate terminals_ = 0;        ///< The cost of new terminals at the demands' ends.
  CostEstimate existing_credit_ = 0;  ///< The value of the existing equipment.
  PerDemand<Estimate> estimates_;
  CostEstimate routes_ = 0;           ///< The sum of the estimates, times their amounts.
  std::vector<DemandId> unfinished_;  ///< The demands whose estimate may still rise.
  std::size_t next_ = 0;              ///< The round's position in `unfinished_`.
  int round_ = 0;
};

}  // namespace wdmplan::line
