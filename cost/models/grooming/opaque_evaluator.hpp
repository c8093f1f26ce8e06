#pragma once

#include "cost/evaluator.hpp"
#include "cost/models/grooming/problem.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::grooming {

/// The incremental cost evaluator of an opaque network, where every lightpath is one link long. It
/// tracks the circuits on each link and the traffic through each node's electrical cross-connect
/// (EXC). `StepwiseEvaluator` documents the interface.
class OpaqueEvaluator : public EvaluatorBase<Problem> {
 public:
  using Route = wdmplan::Route;
  using Router = PathRouter<OpaqueEvaluator>;

  /// Prices the EXCs along a whole connection. Each thread needs its own.
  class PathEvaluator : public PlainPathEvaluator {
   public:
    explicit PathEvaluator(const OpaqueEvaluator& /*evaluator*/) {}
    /// Replaces the estimated EXC cost in `link_costs` by the exact one. A link's marginal cost
    /// includes half of the cost at each end, but a node switches the traffic once per path that
    /// visits it.
    CostEstimate correct(const OpaqueEvaluator& evaluator, DemandId demand,
                         const Connection& connection, Amount amount, CostEstimate link_costs);
    /// Returns the nodes of a connection, each with the number of its paths that visit it.
    std::span<const std::pair<NodeId, int>> visits(const OpaqueEvaluator& evaluator,
                                                   DemandId demand, const Connection& connection);

   private:
    std::vector<std::pair<NodeId, int>> visits_;
  };

  OpaqueEvaluator(const Problem& problem, const RouterOptions& router_options);

  [[nodiscard]] std::size_t traffic_class(DemandId demand) const {
    return problem_->rate_of(demand);
  }

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount amount);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] const Circuits& circuits(LinkId link) const { return links_[link].circuits; }

  /// Returns the cost of switching `traffic` more kbit/s at a node; infinite if no EXC holds it.
  [[nodiscard]] CostEstimate price_at(NodeId node, std::int64_t traffic) const;

  [[nodiscard]] MarginalCost marginal_cost(LinkId link, DemandId demand, Amount amount) const;
  [[nodiscard]] CostEstimate amortised_cost(LinkId link, DemandId demand) const;
  [[nodiscard]] static CostEstimate path_cost_share(LinkId /*link*/, DemandId /*demand*/) {
    return 0;
  }
  [[nodiscard]] Amount surplus(LinkId link, DemandId demand) const;
  /// Returns the cost of the link's devices and fibers. Ports are left out, as their cost is
  /// linear.
  [[nodiscard]] Money link_cost(LinkId link) const { return links_[link].cost; }

 private:
  struct LinkState {
    Circuits circuits{};
    Money cost;
  };
  struct NodeState {
    std::int64_t traffic = 0;  ///< In kbit/s.
    Money cost;
  };
  /// The cost of one circuit of a given rate on one link.
  struct UnitPrices {
    Money ports;
    CostEstimate equipment_cost;  ///< Its ports, and its share of devices and EXCs.
    double fiber_share;           ///< The fraction of a full fiber that it takes.
  };

  /// Adds traffic to a node, or removes it if negative, and updates the cost of its EXC.
  void shift_at(NodeId node, std::int64_t traffic);

  std::vector<UnitPrices> unit_prices_;
  PerLink<LinkState> links_;
  PerNode<NodeState> nodes_;
  Money cost_;
};

static_assert(StepwiseEvaluator<OpaqueEvaluator>);

}  // namespace wdmplan::grooming
