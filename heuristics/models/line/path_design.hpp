#pragma once

#include "cost/models/line/problem.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::line {

/// The least that one wavelength can pay for each thing, on well-filled equipment.
struct Rates {
  explicit Rates(const Problem& problem);

  CostEstimate amplifier = kInfiniteCost;
  CostEstimate node_regenerator = 0;
  CostEstimate hut_regenerator = 0;  ///< With its own amplifier and muxes.
  PerLink<CostEstimate> link;        ///< Its two ends, and the huts that it must keep.
};

/// Chooses the huts and regenerators of one path together, as if it had its links to itself.
///
/// Dynamic programming over the sites of conversion: each segment tries every budget, with the
/// fewest huts that the budget allows. One per thread.
class PathDesigner {
 public:
  PathDesigner(const Problem& problem, const Rates& rates) : problem_(&problem), rates_(&rates) {}

  /// The least price of a wavelength that is not converted at the inner nodes, without its
  /// terminals. The links must be usable. If that is above the cutoff, the answer is the cutoff,
  /// and there is no design.
  CostEstimate design(NodeId from, std::span<const LinkId> path,
                      CostEstimate cutoff = kInfiniteCost);
  /// The amplified huts of that design, link by link.
  [[nodiscard]] std::vector<Huts> huts() const;

  /// A site along a path, and how far a segment from it can get with the best huts.
  struct Reach {
    SiteId site;
    std::size_t link = 0;  ///< The place in the path of the link that leads here.
    Stop stop = 0;         ///< On that link: this site,
    Stop stop_before = 0;  ///< the one before it,
    Stop first_stop = 0;   ///< and the node at which the path entered.
    std::size_t farthest = 0;
  };
  std::vector<Reach> reaches(NodeId from, std::span<const LinkId> path);

 private:
  struct Point {
    double km = 0;  ///< From the start of the path, as is `pmd`.
    double pmd = 0;
    std::size_t link = 0;  ///< Its place in the path.
    Stop hut = 0;          ///< 0 at a node.
    bool is_optional = false;
    /// From here to the end, at least: the amplifiers, and the segments by their spans.
    double amplifiers_left = HUGE_VAL;
    double segments_left = HUGE_VAL;
  };
  /// The cheapest way to a conversion at a point.
  struct Label {
    CostEstimate price = kInfiniteCost;
    std::size_t previous = 0;
    Budget budget;
  };

  void lay_out(NodeId from, std::span<const LinkId> path);
  void look_ahead();
  [[nodiscard]] CostEstimate least_from(const Point& point) const;
  template <class Amplify, class Arrive>
  void walk(std::size_t start, std::size_t end, Budget budget, const Amplify& amplify,
            const Arrive& arrive) const;

  const Problem* problem_;
  const Rates* rates_;
  std::vector<Point> points_;
  std::vector<Label> labels_;
};

}  // namespace wdmplan::line
