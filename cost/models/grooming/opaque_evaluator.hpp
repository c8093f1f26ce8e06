#pragma once

#include "cost/evaluator.hpp"
#include "cost/models/grooming/problem.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::grooming {

/// The circuits on each link and through each node of an opaque network, and their price.
class OpaqueEvaluator : public EvaluatorBase<Problem> {
 public:
  using Route = wdmplan::Route;
  using Router = PathRouter<OpaqueEvaluator>;

  class PathEvaluator : public PlainPathEvaluator {
   public:
    explicit PathEvaluator(const OpaqueEvaluator& /*evaluator*/) {}
    /// An offer has half of the price at each end, which is not what a node takes.
    CostEstimate correct(const OpaqueEvaluator& evaluator, DemandId demand,
                         const Connection& connection, Amount amount, CostEstimate link_costs);
    /// The nodes of a way, each with the number of its paths that visit it.
    std::span<const std::pair<NodeId, int>> visits(const OpaqueEvaluator& evaluator,
                                                   DemandId demand, const Connection& connection);

   private:
    std::vector<std::pair<NodeId, int>> visits_;
  };

  OpaqueEvaluator(const Problem& problem, const RouterOptions& router_options);

  [[nodiscard]] static const Reach* reach() { return nullptr; }
  [[nodiscard]] AnnealingParams annealing_params() const;

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount amount);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] const Circuits& circuits(LinkId link) const { return links_[link].circuits; }
  /// In kbit/s.
  [[nodiscard]] std::int64_t traffic(NodeId node) const { return nodes_[node].traffic; }
  /// Of so much more at a node; infinite if no EXC holds it.
  [[nodiscard]] CostEstimate price_at(NodeId node, std::int64_t traffic) const;

  [[nodiscard]] MarginalCost marginal_cost(LinkId link, DemandId demand, Amount amount) const;
  [[nodiscard]] CostEstimate amortised_cost(LinkId link, DemandId demand) const;
  [[nodiscard]] static CostEstimate path_cost_share(LinkId /*link*/, DemandId /*demand*/) {
    return 0;
  }
  [[nodiscard]] Amount surplus(LinkId link, DemandId demand) const;
  /// Without the ports, which have no steps.
  [[nodiscard]] Money link_cost(LinkId link) const { return links_[link].cost; }

 private:
  struct LinkState {
    Circuits circuits{};
    Money cost;
  };
  struct NodeState {
    std::int64_t traffic = 0;
    Money cost;
  };
  /// What one circuit of a rate pays on a link.
  struct UnitPrices {
    Money ports;
    CostEstimate fixed_rate;  ///< Its ports, and its share of a device and of the nodes.
    double fiber_share;
  };

  void shift_at(NodeId node, std::int64_t traffic);

  std::vector<UnitPrices> unit_prices_;
  PerLink<LinkState> links_;
  PerNode<NodeState> nodes_;
  Money cost_;
};

static_assert(StepwiseEvaluator<OpaqueEvaluator>);

}  // namespace wdmplan::grooming
