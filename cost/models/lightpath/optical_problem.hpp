#pragma once

#include <limits>

#include "cost/demand.hpp"
#include "cost/money.hpp"
#include "graph/reach.hpp"

namespace wdmplan::lightpath {

/// An optical switch that a node can have.
struct Switch {
  static constexpr Amount kAnyNumber = std::numeric_limits<Amount>::max();

  std::int64_t least_fibers = 1;
  std::int64_t most_fibers = 1;
  Amount add_drop = kAnyNumber;  ///< The lightpaths that can end at it.
  Money cost;
};

struct OpticalCatalog {
  Amount wavelengths = 1;  ///< Per fiber.
  double reach_km = 0;
  PerLink<Money> fiber_price;
  std::vector<Switch> switches;  ///< Each number of fibers up to the largest has one. All limit
                                 ///< their ends, or none.
};

/// The layer that carries lightpaths over fibers, for `grooming` and `ip-over-wdm` alike.
///
///   cost = sum over links of ceil(lightpaths / wavelengths) * fiber_price
///        + sum over nodes with fibers of the cheapest switch that holds them and its lightpath
///        ends
///
/// The layer above it sees the *overlay*: the same nodes, and a link for each pair of them that a
/// lightpath might join.
class OpticalProblem {
 public:
  using Pairs = std::vector<std::pair<NodeId, NodeId>>;

  /// The overlay has those of the pairs that are within reach; or without a list, all such pairs
  /// among the ends. The network must outlive the problem.
  OpticalProblem(const Network& network, Protection protection, OpticalCatalog optical_catalog,
                 const PerNode<char>& is_end, std::optional<Pairs> pairs);

  [[nodiscard]] const Network& network() const { return *network_; }
  [[nodiscard]] const Graph& graph() const { return graph_; }
  [[nodiscard]] Protection protection() const { return protection_; }
  [[nodiscard]] const OpticalCatalog& catalog() const { return catalog_; }
  [[nodiscard]] const Reach& reach() const { return reach_; }

  [[nodiscard]] const Graph& overlay() const { return overlay_; }
  [[nodiscard]] std::optional<LinkId> pair_of(NodeId a, NodeId b) const;
  /// In this layer, each pair is a demand for lightpaths.
  [[nodiscard]] static DemandId demand_of(LinkId pair) { return DemandId(pair.index()); }
  [[nodiscard]] static LinkId pair_of(DemandId demand) { return LinkId(demand.index()); }
  [[nodiscard]] Request request(LinkId pair) const {
    return {overlay_.from(pair), overlay_.to(pair)};
  }

  [[nodiscard]] std::int64_t fibers(Amount load) const {
    return (load + catalog_.wavelengths - 1) / catalog_.wavelengths;
  }
  [[nodiscard]] std::int64_t most_fibers() const { return std::ssize(by_fibers_) - 1; }
  [[nodiscard]] bool limits_ends() const {
    return catalog_.switches.back().add_drop != Switch::kAnyNumber;
  }
  /// The cheapest that fits; of equals, the first. Null if none does. There must be fibers.
  [[nodiscard]] const Switch* switch_for(std::int64_t fibers, Amount ends) const {
    if (fibers > most_fibers()) return nullptr;
    for (const std::size_t index : by_fibers_[fibers]) {
      if (ends <= catalog_.switches[index].add_drop) return &catalog_.switches[index];
    }
    return nullptr;
  }
  [[nodiscard]] std::optional<Money> node_cost(std::int64_t fibers, Amount ends) const {
    if (fibers == 0) return Money();
    const Switch* chosen = switch_for(fibers, ends);
    return chosen != nullptr ? std::optional(chosen->cost) : std::nullopt;
  }
  /// In floating point: no plan pays more for this layer.
  [[nodiscard]] double dearest_plan() const;

 private:
  const Network* network_;
  Graph graph_;
  Protection protection_;
  OpticalCatalog catalog_;
  Reach reach_;
  Graph overlay_;
  std::vector<std::vector<std::size_t>> by_fibers_;  ///< The switches that fit, cheapest first.
};

/// The end of each demand that has traffic or not; and their pairs, for a transparent network.
PerNode<char> demand_ends(const Network& network, const PerDemand<Demand>& demands);
OpticalProblem::Pairs demand_pairs(const PerDemand<Demand>& demands);

/// The demands as the layer above routes them, with each amount times `units`. If they are to go
/// `direct`, each is pinned to its own pair, or has no amount where there is none.
PerDemand<Demand> overlay_demands(const OpticalProblem& problem, PerDemand<Demand> demands,
                                  bool direct, Amount units = 1);

}  // namespace wdmplan::lightpath
