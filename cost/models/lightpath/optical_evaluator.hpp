#pragma once

#include "cost/models/lightpath/optical_problem.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::lightpath {

/// The incremental cost evaluator of the optical layer: tracks the lightpaths on each link, and the
/// cost of the fibers and switches that they need. Its demands are the node pairs that a lightpath
/// may join, and its amounts count lightpaths. `StepwiseEvaluator` documents the interface.
class OpticalEvaluator {
 public:
  using Route = wdmplan::Route;
  using Router = PathRouter<OpticalEvaluator>;

  /// The fibers and lightpath ends that a node's switch must hold.
  struct Need {
    NodeId node;
    std::int64_t fibers = 0;
    Amount ends = 0;
  };

  /// Prices the switches along a whole connection. Each thread needs its own.
  class PathEvaluator : public PlainPathEvaluator {
   public:
    explicit PathEvaluator(const OpticalEvaluator& /*evaluator*/) {}
    /// Returns the cost of the fibers and switches that the lightpaths would add. The sum of the
    /// links' marginal costs is not exact, because two new fibers at one node share its switch.
    CostEstimate correct(const OpticalEvaluator& evaluator, DemandId demand,
                         const Connection& connection, Amount amount, CostEstimate link_costs);
    /// Returns the nodes that `amount` more lightpaths would affect, each with its new totals. The
    /// result is valid until the next call.
    std::span<const Need> needs(const OpticalEvaluator& evaluator, DemandId demand,
                                const Connection& connection, Amount amount);

   private:
    std::vector<Need> needs_;
    CostEstimate fiber_price_ = 0;  ///< Of the new fibers that `needs` last counted.
  };

  /// Starts with no lightpaths. `wanted`, if given, holds the number that a constructive heuristic
  /// is to route for each pair, and must outlive the evaluator.
  explicit OpticalEvaluator(const OpticalProblem& problem,
                            const PerDemand<Amount>* wanted = nullptr,
                            const RouterOptions& router_options = {});

  [[nodiscard]] const OpticalProblem& problem() const { return *problem_; }
  [[nodiscard]] const Graph& graph() const { return problem_->graph(); }
  [[nodiscard]] const RouterOptions& router_options() const { return router_options_; }

  [[nodiscard]] std::size_t demand_count() const { return problem_->overlay().link_count(); }
  [[nodiscard]] Amount amount(DemandId id) const { return wanted_ != nullptr ? (*wanted_)[id] : 0; }
  [[nodiscard]] Request request(DemandId id) const {
    return problem_->request(OpticalProblem::pair_of(id));
  }

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount amount);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] std::int64_t fibers(LinkId link) const { return links_[link].fibers; }
  /// Returns whether the link's `max_fibers` leaves no room for another lightpath.
  [[nodiscard]] bool is_full(LinkId link) const {
    return links_[link].room == 0 && links_[link].fibers >= problem_->terms(link).max_fibers;
  }
  /// Returns the node's current fibers and lightpath ends.
  [[nodiscard]] Need at(NodeId node) const {
    return {node, nodes_[node].fibers, nodes_[node].ends};
  }

  [[nodiscard]] MarginalCost marginal_cost(LinkId link, DemandId /*demand*/, Amount amount) const {
    const Amount room = links_[link].room;
    return {amount <= room ? 0 : price_of_fibers(link, problem_->fibers(amount - room)), room};
  }
  [[nodiscard]] CostEstimate amortised_cost(LinkId link, DemandId /*demand*/) const {
    return links_[link].unit_cost;
  }
  [[nodiscard]] static CostEstimate path_cost_share(LinkId /*link*/, DemandId /*demand*/) {
    return 0;
  }
  [[nodiscard]] Amount surplus(LinkId link, DemandId /*demand*/) const {
    return problem_->catalog().wavelengths - links_[link].room;
  }
  /// Returns the link's last fiber. Its price includes `setup_price` while the link is at most half
  /// full, so that smoothing rewards emptying the link, but not opening a second fiber.
  [[nodiscard]] CostStep last_step(LinkId link) const {
    const LinkState& state = links_[link];
    const Amount size = problem_->catalog().wavelengths;
    const Amount top = state.fibers == 0 ? 0 : size - state.room;
    const bool is_nearly_dark = state.fibers <= 1 && 2 * top <= size;
    return {size, top, is_nearly_dark ? state.first_step_price : state.step_price};
  }
  [[nodiscard]] static Amount width(DemandId /*demand*/) { return 1; }
  [[nodiscard]] Money link_cost(LinkId link) const {
    return problem_->link_cost(link, links_[link].fibers);
  }

 private:
  struct LinkState {
    std::int64_t fibers = 0;
    Amount room = 0;                    ///< The free wavelengths on the lit fibers.
    CostEstimate step_price = 0;        ///< Of a fiber, with its share of switches.
    CostEstimate first_step_price = 0;  ///< The same, with the link's `setup_price`.
    CostEstimate unit_cost = 0;         ///< Per wavelength of a full first fiber.
  };
  struct NodeState {
    std::int64_t fibers = 0;
    Amount ends = 0;
    Money cost;
  };

  /// Returns what a link itself charges for `more` fibers; infinite if they pass its limit.
  [[nodiscard]] CostEstimate price_on_link(LinkId link, std::int64_t more) const;
  /// Returns the cost of `more` fibers on a link, including larger switches at its ends.
  [[nodiscard]] CostEstimate price_of_fibers(LinkId link, std::int64_t more) const;
  /// Returns the extra cost of a switch that meets the need; infinite if none does.
  [[nodiscard]] CostEstimate price_of(const Need& need) const;
  /// Adds fibers and lightpath ends to a node, and updates the cost of its switch.
  void update_node(NodeId node, std::int64_t fibers, Amount ends);

  const OpticalProblem* problem_;
  const PerDemand<Amount>* wanted_;
  RouterOptions router_options_;
  PerLink<LinkState> links_;
  PerNode<NodeState> nodes_;
  Money cost_;
};

static_assert(StepwiseEvaluator<OpticalEvaluator>);

}  // namespace wdmplan::lightpath
