#pragma once

#include "heuristics/capacity_search/surrogate_cost.hpp"

namespace wdmplan::step_cost {

/// The fibers that meet at each node, for a problem in which nodes have a price for them.
class NodeSteps {
 public:
  explicit NodeSteps(const Problem& problem)
      : problem_(&problem), nodes_(problem.prices_nodes() ? problem.graph().node_count() : 0) {
    for (const NodeId node : nodes_.ids()) cost_ += problem.node_cost(node, 0);
  }

  /// Of the committed fibers.
  [[nodiscard]] Money cost() const { return cost_; }

  /// What a link's ends would add to the move's purchases, if its limit changed.
  [[nodiscard]] double price(const SurrogateCost& surrogate, LinkId link, Amount from,
                             Amount to) const {
    double sum = 0;
    for_each_end(link, from, to, [&](NodeId end, std::int64_t more) {
      const std::int64_t now = nodes_[end].fibers + nodes_[end].bought;
      sum += surrogate.node_price(end, now, now + more);
    });
    return sum;
  }
  void buy(LinkId link, Amount from, Amount to) {
    for_each_end(link, from, to,
                 [this](NodeId end, std::int64_t more) { nodes_[end].bought += more; });
  }

  /// Prices one link's change of load after those before it. `forget` must follow.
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
  void forget(std::span<const LinkId> links) const {
    for_each_end(links, [this](NodeId end) { nodes_[end].tried = 0; });
  }

  void commit(LinkId link, Amount from, Amount to) {
    for_each_end(link, from, to, [this](NodeId end, std::int64_t more) {
      cost_ -= problem_->node_cost(end, nodes_[end].fibers);
      cost_ += problem_->node_cost(end, nodes_[end].fibers += more);
    });
  }
  void end_move(std::span<const LinkId> links) {
    for_each_end(links, [this](NodeId end) { nodes_[end].bought = 0; });
  }

 private:
  struct State {
    std::int64_t fibers = 0;
    std::int64_t bought = 0;         ///< By the move's changes of limits.
    mutable std::int64_t tried = 0;  ///< Scratch.
  };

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
