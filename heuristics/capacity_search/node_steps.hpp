#pragma once

#include "heuristics/capacity_search/surrogate_cost.hpp"

namespace wdmplan::step_cost {

/// Tracks the fibers that meet at each node, for problems in which a node's cost depends on their
/// number. In other problems it does nothing and all its prices are zero.
///
/// `from` and `to` are a link's capacity or load, in wavelengths, before and after a change. Prices
/// are in units of the search's surrogate cost.
class NodeSteps {
 public:
  explicit NodeSteps(const Problem& problem)
      : problem_(&problem), nodes_(problem.prices_nodes() ? problem.graph().node_count() : 0) {
    for (const NodeId node : nodes_.ids()) cost_ += problem.node_cost(node, 0);
  }

  /// Returns the true cost of all nodes in the committed plan.
  [[nodiscard]] Money cost() const { return cost_; }

  /// Returns the price, at the link's two ends, of changing its capacity. It counts the fibers that
  /// the current move has already bought.
  [[nodiscard]] double price(const SurrogateCost& surrogate, LinkId link, Amount from,
                             Amount to) const {
    double sum = 0;
    for_each_end(link, from, to, [&](NodeId end, std::int64_t more) {
      const std::int64_t now = nodes_[end].fibers + nodes_[end].bought;
      sum += surrogate.node_price(end, now, now + more);
    });
    return sum;
  }
  /// Records that the current move changes a link's capacity.
  void buy(LinkId link, Amount from, Amount to) {
    for_each_end(link, from, to,
                 [this](NodeId end, std::int64_t more) { nodes_[end].bought += more; });
  }

  /// Returns the price, at the link's two ends, of changing its load on top of the changes passed
  /// to earlier calls. Call `forget` after the last link.
  [[nodiscard]] double try_load(const SurrogateCost& surrogate, LinkId link, Amount from,
                                Amount to) const {
    double sum = 0;
    for_each_end(link, from, to, [&](NodeId end, std::int64_t more) {
      const std::int64_t now =
          nodes_[end].fibers + std::exchange(nodes_[end].tried, nodes_[end].tried + more);
      sum += surrogate.node_price(end, now, now + more);
    });
    return sum;
  }
  /// Clears the changes that `try_load` has accumulated at the ends of these links.
  void forget(std::span<const LinkId> links) const {
    for_each_end(links, [this](NodeId end) { nodes_[end].tried = 0; });
  }

  /// Applies a link's change of load to the committed fiber counts and cost.
  void commit(LinkId link, Amount from, Amount to) {
    for_each_end(link, from, to, [this](NodeId end, std::int64_t more) {
      cost_ -= problem_->node_cost(end, nodes_[end].fibers);
      cost_ += problem_->node_cost(end, nodes_[end].fibers += more);
    });
  }
  /// Clears the purchases that `buy` has recorded at the ends of these links.
  void end_move(std::span<const LinkId> links) {
    for_each_end(links, [this](NodeId end) { nodes_[end].bought = 0; });
  }

 private:
  struct State {
    std::int64_t fibers = 0;         ///< In the committed plan.
    std::int64_t bought = 0;         ///< Added by `buy` in the current move.
    mutable std::int64_t tried = 0;  ///< Added by `try_load` since the last `forget`.
  };

  /// Calls `visit(node, added_fibers)` for both ends of the link, if its fiber count changes.
  template <class Visitor>
  void for_each_end(LinkId link, Amount from, Amount to, const Visitor& visit) const {
    if (nodes_.empty()) return;
    const std::int64_t more = problem_->fibers(to) - problem_->fibers(from);
    if (more == 0) return;
    visit(problem_->graph().from(link), more);
    visit(problem_->graph().to(link), more);
  }
  template <class Visitor>
  void for_each_end(std::span<const LinkId> links, const Visitor& visit) const {
    if (nodes_.empty()) return;
    for (const LinkId link : links) {
      visit(problem_->graph().from(link));
      visit(problem_->graph().to(link));
    }
  }

  const Problem* problem_;
  PerNode<State> nodes_;
  Money cost_;
};

}  // namespace wdmplan::step_cost
