#pragma once

#include <functional>
#include <memory>

#include "cost/models/line/problem.hpp"
#include "cost/models/line/solution.hpp"

namespace wdmplan::line {

/// The amplifier placement of each usable link. Placements are immutable, so copies share them.
using AmplifierPlacements = PerLink<std::shared_ptr<const AmplifierPlacement>>;

/// Places regenerators on a path with given amplifiers, so that every segment (the spans between
/// two electrical conversions) is within the span and PMD limits. A path with kept regenerators
/// gets exactly those. Each thread needs its own.
class RegeneratorPlacer {
 public:
  explicit RegeneratorPlacer(const Problem& problem) : problem_(&problem) {}

  /// Loads the path that the other functions work on. It must start at its demand's `from`.
  void lay_out(const AmplifierPlacements& placements, DemandId demand, const Path& path);

  /// Regenerates as late as possible, which also uses the fewest regenerators.
  void latest(Regenerators& sites) const;
  /// Finds the sites with the lowest total price, by dynamic programming. Ties go to the later
  /// site.
  void cheapest(const std::function<Money(SiteId)>& price, Regenerators& sites);
  /// Returns whether regenerating at these sites, given in path order, makes every segment valid.
  [[nodiscard]] bool allows(const Regenerators& sites) const;

 private:
  /// A span, and the site at its end.
  struct Hop {
    Stretch span;
    SiteId site;
    bool converts = false;  ///< The site has terminals, so it needs no regenerator.
  };
  struct Label {
    Money cost;
    std::size_t previous = 0;
  };

  const Problem* problem_;
  const Regenerators* kept_ = nullptr;
  std::vector<Hop> hops_;  ///< Empty if the path needs no regenerator.
  std::vector<Label> labels_;
};

}  // namespace wdmplan::line
