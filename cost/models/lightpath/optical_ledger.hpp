#pragma once

#include "cost/models/lightpath/optical_problem.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::lightpath {

/// The lightpaths on each fiber link, and the fibers and switches that they need. Its demands are
/// the overlay's pairs, and its amounts count lightpaths.
class OpticalLedger {
 public:
  using Route = wdmplan::Route;
  using Router = PathRouter<OpticalLedger>;

  /// What a node would have with some more lightpaths.
  struct Need {
    NodeId node;
    std::int64_t fibers = 0;
    Amount ends = 0;
  };

  class Fitter : public PlainFitter {
   public:
    explicit Fitter(const OpticalLedger& /*ledger*/) {}
    /// Two new fibers at one node share its switch.
    Quote correct(const OpticalLedger& ledger, DemandId demand, const Connection& way,
                  Amount amount, Quote offers);
    /// The nodes that would change.
    std::span<const Need> needs(const OpticalLedger& ledger, DemandId demand, const Connection& way,
                                Amount amount);

   private:
    std::vector<Need> needs_;
    Quote fiber_price_ = 0;
  };

  /// `wanted`, if any, has the lightpaths that a constructive heuristic is to route, and must
  /// outlive the ledger.
  explicit OpticalLedger(const OpticalProblem& problem, const PerDemand<Amount>* wanted = nullptr,
                         const Pricing& pricing = {});

  [[nodiscard]] const OpticalProblem& problem() const { return *problem_; }
  [[nodiscard]] const Graph& graph() const { return problem_->graph(); }
  [[nodiscard]] Protection protection() const { return problem_->protection(); }
  [[nodiscard]] const Pricing& pricing() const { return pricing_; }
  [[nodiscard]] const Reach* reach() const { return &problem_->reach(); }
  [[nodiscard]] Temper temper() const;

  [[nodiscard]] std::size_t demand_count() const { return problem_->overlay().link_count(); }
  [[nodiscard]] Amount amount(DemandId id) const { return wanted_ != nullptr ? (*wanted_)[id] : 0; }
  [[nodiscard]] Request request(DemandId id) const {
    return problem_->request(OpticalProblem::pair_of(id));
  }
  [[nodiscard]] static int pin_count(DemandId /*id*/) { return 0; }

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount amount);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] std::int64_t fibers(LinkId link) const { return links_[link].fibers; }
  [[nodiscard]] Need at(NodeId node) const {
    return {node, nodes_[node].fibers, nodes_[node].ends};
  }

  [[nodiscard]] LinkOffer offer(LinkId link, DemandId /*demand*/, Amount amount) const {
    const Amount room = links_[link].room;
    return {amount <= room ? 0 : price_of_fibers(link, problem_->fibers(amount - room)), room};
  }
  [[nodiscard]] Quote rate(LinkId link, DemandId /*demand*/) const { return links_[link].rate; }
  [[nodiscard]] static Quote wear(LinkId /*link*/, DemandId /*demand*/) { return 0; }
  [[nodiscard]] Amount surplus(LinkId link, DemandId /*demand*/) const {
    return problem_->tariff().wavelengths - links_[link].room;
  }
  [[nodiscard]] Stair stair(LinkId link) const {
    const Amount size = problem_->tariff().wavelengths;
    return {size, links_[link].fibers == 0 ? 0 : size - links_[link].room,
            links_[link].rate * static_cast<Quote>(size)};
  }
  [[nodiscard]] static Amount width(DemandId /*demand*/) { return 1; }
  [[nodiscard]] Money link_cost(LinkId link) const {
    return links_[link].fibers * problem_->tariff().fiber_price[link];
  }

 private:
  struct LinkState {
    std::int64_t fibers = 0;
    Amount room = 0;
    Quote rate = 0;
  };
  struct NodeState {
    std::int64_t fibers = 0;
    Amount ends = 0;
    Money cost;
  };

  [[nodiscard]] Quote price_of_fibers(LinkId link, std::int64_t more) const;
  [[nodiscard]] Quote price_of(const Need& need) const;
  void change(NodeId node, std::int64_t fibers, Amount ends);

  const OpticalProblem* problem_;
  const PerDemand<Amount>* wanted_;
  Pricing pricing_;
  PerLink<LinkState> links_;
  PerNode<NodeState> nodes_;
  Money cost_;
};

static_assert(PathLedger<OpticalLedger>);

}  // namespace wdmplan::lightpath
