#pragma once

#include <limits>
#include <map>

#include "cost/demand.hpp"
#include "cost/fiber_terms.hpp"
#include "cost/money.hpp"
#include "graph/request.hpp"

namespace wdmplan::lightpath {

/// An optical switch that a node can have.
struct Switch {
  static constexpr Amount kAnyNumber = std::numeric_limits<Amount>::max();

  std::int64_t least_fibers = 1;
  std::int64_t most_fibers = 1;
  Amount add_drop = kAnyNumber;  ///< The lightpaths that can end at it.
  Money cost;
};

/// The limits and prices of the optical layer's equipment.
struct OpticalCatalog {
  Amount wavelengths = 1;  ///< Per fiber.
  double reach_km = 0;
  PerLink<Money> fiber_price;  ///< The whole price of a fiber, with the link's own `fiber_price`.
  /// Every number of fibers up to the largest must have a switch. Either all switches limit
  /// `add_drop`, or none does.
  std::vector<Switch> switches;
  /// Empty if `reach_km` holds for all lightpaths, or else the reach of each rate that is in use.
  std::map<double, double> reach_by_gbps;

  [[nodiscard]] double reach_of(double gbps) const {
    const auto own = reach_by_gbps.find(gbps);
    return own == reach_by_gbps.end() ? reach_km : own->second;
  }
};

/// The optical layer, which routes lightpaths over fibers. `grooming` and `ip-over-wdm` share it.
///
///   cost = sum over links of ceil(lightpaths / wavelengths) * fiber_price
///        + sum over links with fibers of setup_price
///        + sum over nodes with fibers of the cheapest switch for its fibers and lightpath ends
///
/// The layer above it sees the *overlay*: the same nodes, and a link for each pair of them that a
/// lightpath might join. Where rates differ in reach, a pair has one link for each reach.
class OpticalProblem {
 public:
  using Pairs = std::vector<std::pair<NodeId, NodeId>>;

  /// Builds the overlay from the node pairs that are marked in `is_end`, and within reach over open
  /// links. If `pairs` is given, only those pairs qualify. The network must outlive the problem.
  OpticalProblem(const Network& network, Protection protection, OpticalCatalog optical_catalog,
                 const PerNode<char>& is_end, std::optional<Pairs> pairs);

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] Protection protection() const { return protection_; }
  [[nodiscard]] const OpticalCatalog& catalog() const { return catalog_; }
  [[nodiscard]] const FiberTerms& terms(LinkId link) const { return terms_[link]; }
  /// Returns the graph's lengths, with `kClosed` on the links that may have no fiber.
  [[nodiscard]] const Weights& usable_lengths() const { return usable_lengths_; }
  /// Returns the cost of a link that has this many lit fibers.
  [[nodiscard]] Money link_cost(LinkId link, std::int64_t fibers) const {
    return fibers * catalog_.fiber_price[link] + terms_[link].setup_cost(fibers);
  }

  [[nodiscard]] const Graph& overlay() const { return overlay_; }
  /// Returns the overlay link between two nodes for lightpaths of a rate, if there is one.
  [[nodiscard]] std::optional<LinkId> pair_of(NodeId a, NodeId b,
                                              std::optional<double> gbps = std::nullopt) const;
  [[nodiscard]] double reach_km(LinkId pair) const { return reaches_[pair]; }
  /// Converts an overlay link to a demand: to this layer, each pair is a demand for lightpaths.
  [[nodiscard]] static DemandId demand_of(LinkId pair) { return DemandId(pair.index()); }
  [[nodiscard]] static LinkId pair_of(DemandId demand) { return LinkId(demand.index()); }
  /// Returns the rules that a pair's lightpaths must keep.
  [[nodiscard]] Request request(LinkId pair) const {
    return {overlay_.from(pair), overlay_.to(pair), protection_, {}, {}, length_limits_[pair]};
  }
  /// Returns the requests of all pairs.
  [[nodiscard]] std::vector<Request> requests() const;

  [[nodiscard]] std::int64_t fibers(Amount load) const {
    return (load + catalog_.wavelengths - 1) / catalog_.wavelengths;
  }
  /// Returns the most fibers that can meet at a node.
  [[nodiscard]] std::int64_t most_fibers() const { return std::ssize(by_fibers_) - 1; }
  /// Returns whether the switches limit the number of lightpaths that end at a node.
  [[nodiscard]] bool limits_ends() const {
    return catalog_.switches.back().add_drop != Switch::kAnyNumber;
  }
  /// Returns the cheapest switch that fits, or null if none does. Ties go to the first in the
  /// catalog. `fibers` must be positive.
  [[nodiscard]] const Switch* switch_for(std::int64_t fibers, Amount ends) const {
    if (fibers > most_fibers()) return nullptr;
    for (const std::size_t index : by_fibers_[fibers]) {
      if (ends <= catalog_.switches[index].add_drop) return &catalog_.switches[index];
    }
    return nullptr;
  }
  /// Returns the cost of a node's switch: zero without fibers, and empty if no switch fits.
  [[nodiscard]] std::optional<Money> node_cost(std::int64_t fibers, Amount ends) const {
    if (fibers == 0) return Money();
    const Switch* chosen = switch_for(fibers, ends);
    return chosen != nullptr ? std::optional(chosen->cost) : std::nullopt;
  }

 private:
  const Network* network_;
  Graph graph_;
  Protection protection_;
  OpticalCatalog catalog_;
  PerLink<FiberTerms> terms_;
  Weights usable_lengths_;
  PerLink<double> reaches_;  ///< Of each overlay link, in km.
  Graph overlay_;
  PerLink<Weight> length_limits_;  ///< The reaches, in the unit of `Graph::lengths`.
  std::vector<std::vector<std::size_t>> by_fibers_;  ///< The switches that fit, cheapest first.
};

/// Marks the nodes at which a demand ends, even one without traffic.
PerNode<char> demand_ends(const Network& network, const PerDemand<Demand>& demands);
/// Returns the end nodes of each demand: the only pairs that a transparent network joins.
OpticalProblem::Pairs demand_pairs(const PerDemand<Demand>& demands);

/// Returns the demands to route over the overlay, with each amount multiplied by `units`. If
/// `direct`, each is pinned to the overlay link between its ends, or gets amount 0 if there is
/// none.
PerDemand<Demand> overlay_demands(const OpticalProblem& problem, PerDemand<Demand> demands,
                                  bool direct, Amount units = 1);

}  // namespace wdmplan::lightpath
