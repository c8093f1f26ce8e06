#pragma once

#include <functional>
#include <memory>

#include "cost/models/line/problem.hpp"
#include "cost/models/line/solution.hpp"

namespace wdmplan::line {

/// The line of each usable link. They never change, so copies share them.
using AmplifierPlacements = PerLink<std::shared_ptr<const AmplifierPlacement>>;

/// Places regenerators on a path whose links have their amplifiers. One per thread.
class RegeneratorPlacer {
 public:
  explicit RegeneratorPlacer(const Problem& problem) : problem_(&problem) {}

  /// Takes up a path from its demand's `from`.
  void lay_out(const AmplifierPlacements& placements, DemandId demand, const Path& path);

  /// Regenerates as late as possible, which also takes the fewest regenerators.
  void latest(Regenerators& sites) const;
  /// The placement with the least sum of prices. Ties go to the later site.
  void cheapest(const std::function<Money(SiteId)>& price, Regenerators& sites);
  /// Whether these sites, in the path's order, leave only valid segments.
  [[nodiscard]] bool allows(const Regenerators& sites) const;

 private:
  /// A span, and the site at its end.
  struct Hop {
    Stretch span;
    SiteId site;
    bool converts = false;  ///< The site has terminals anyway.
  };
  struct Label {
    Money cost;
    std::size_t previous = 0;
  };

  const Problem* problem_;
  std::vector<Hop> hops_;  ///< Empty if the path needs no regenerator.
  std::vector<Label> labels_;
};

}  // namespace wdmplan::line
