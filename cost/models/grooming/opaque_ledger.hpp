#pragma once

#include "cost/ledger_base.hpp"
#include "cost/models/grooming/problem.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::grooming {

/// The circuits on each link and through each node of an opaque network, and their price.
class OpaqueLedger : public LedgerBase<Problem> {
 public:
  using Route = wdmplan::Route;
  using Router = PathRouter<OpaqueLedger>;

  class Fitter : public PlainFitter {
   public:
    explicit Fitter(const OpaqueLedger& /*ledger*/) {}
    /// An offer has half of the price at each end, which is not what a node takes.
    Quote correct(const OpaqueLedger& ledger, DemandId demand, const Connection& way, Amount amount,
                  Quote offers);
    /// The nodes of a way, each with the number of its paths that visit it.
    std::span<const std::pair<NodeId, int>> visits(const OpaqueLedger& ledger, DemandId demand,
                                                   const Connection& way);

   private:
    std::vector<std::pair<NodeId, int>> visits_;
  };

  OpaqueLedger(const Problem& problem, const Pricing& pricing);

  [[nodiscard]] static const Reach* reach() { return nullptr; }
  [[nodiscard]] Temper temper() const;

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount amount);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] const Circuits& circuits(LinkId link) const { return links_[link].circuits; }
  /// In kbit/s.
  [[nodiscard]] std::int64_t traffic(NodeId node) const { return nodes_[node].traffic; }
  /// Of so much more at a node; infinite if no EXC holds it.
  [[nodiscard]] Quote price_at(NodeId node, std::int64_t traffic) const;

  [[nodiscard]] LinkOffer offer(LinkId link, DemandId demand, Amount amount) const;
  [[nodiscard]] Quote rate(LinkId link, DemandId demand) const;
  [[nodiscard]] static Quote wear(LinkId /*link*/, DemandId /*demand*/) { return 0; }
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
    Quote fixed_rate;  ///< Its ports, and its share of a device and of the nodes.
    double fiber_share;
  };

  void shift_at(NodeId node, std::int64_t traffic);

  std::vector<UnitPrices> unit_prices_;
  PerLink<LinkState> links_;
  PerNode<NodeState> nodes_;
  Money cost_;
};

static_assert(PathLedger<OpaqueLedger>);

}  // namespace wdmplan::grooming
