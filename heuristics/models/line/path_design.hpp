#pragma once

#include "cost/models/line/problem.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::line {

/// The least price per wavelength of each kind of equipment, which applies when it is full.
struct Rates {
  explicit Rates(const Problem& problem);

  CostEstimate amplifier = kInfiniteCost;
  CostEstimate node_regenerator = 0;
  CostEstimate hut_regenerator = 0;  ///< Includes the amplifier and muxes that it needs.
  /// The link's end equipment, existing amplifiers and `fiber_price`, and its `setup_price` spread
  /// over the most wavelengths that it could carry.
  PerLink<CostEstimate> link;
};

/// Chooses the cheapest amplifier sites (huts) and regenerators for one path, as if no other path
/// shared its links. Each thread needs its own.
///
/// It uses dynamic programming over the regenerator sites. A segment runs between two of them, and
/// must fit a budget: a limit on the length and number of its spans between amplifiers. Each
/// segment tries every budget, with the fewest amplifiers that the budget allows.
class PathDesigner {
 public:
  PathDesigner(const Problem& problem, const Rates& rates) : problem_(&problem), rates_(&rates) {}

  /// Returns the least price of one all-optical wavelength on the path, without its terminals. The
  /// links must be usable. If the price exceeds `cutoff`, returns `cutoff` and leaves no design.
  CostEstimate design(NodeId from, std::span<const LinkId> path,
                      CostEstimate cutoff = kInfiniteCost);
  /// Returns the amplified huts of the last design, for each link of its path.
  [[nodiscard]] std::vector<Huts> huts() const;

  /// A node or hut along a path, and how far a segment from it can go with the best choice of huts.
  /// A `Stop` is a position on a link, counted from the link's `from`.
  struct Reach {
    SiteId site;
    std::size_t link = 0;      ///< The index in the path of the link that leads here.
    Stop stop = 0;             ///< This site's position on that link.
    Stop stop_before = 0;      ///< The position of the site before it.
    Stop first_stop = 0;       ///< The position of the node at which the path enters the link.
    std::size_t farthest = 0;  ///< The index of the last site that a segment can reach.
  };
  /// Returns the sites of the path in order, each with its reach.
  std::vector<Reach> reaches(NodeId from, std::span<const LinkId> path);

 private:
  /// A node or hut along the path.
  struct Point {
    double km = 0;  ///< From the start of the path, as is `pmd`.
    double pmd = 0;
    std::size_t link = 0;      ///< The link's index in the path.
    Stop hut = 0;              ///< 0 at a node.
    bool is_optional = false;  ///< False at nodes and existing amplifiers, which always amplify.
    /// Lower bounds from here to the path's end: on new amplifiers, and on segments.
    double amplifiers_left = HUGE_VAL;
    double segments_left = HUGE_VAL;
  };
  /// The cheapest design found that ends a segment at a point: its price, and the start and budget
  /// of that segment.
  struct Label {
    CostEstimate price = kInfiniteCost;
    std::size_t previous = 0;
    Budget budget;
  };

  void list_points(NodeId from, std::span<const LinkId> path);
  void bound_remainders();
  [[nodiscard]] CostEstimate least_cost_from(const Point& point) const;
  template <class Amplify, class Arrive>
  void scan_segment(std::size_t start, std::size_t end, Budget budget, const Amplify& amplify,
                    const Arrive& arrive) const;

  const Problem* problem_;
  const Rates* rates_;
  std::vector<Point> points_;
  std::vector<Label> labels_;
};

}  // namespace wdmplan::line
