#pragma once

#include "cost/models/ip_over_wdm/problem.hpp"
#include "cost/models/lightpath/overlay_evaluator.hpp"

namespace wdmplan::ip_over_wdm {

/// The incremental cost evaluator of the IP layer: tracks the flow between each pair of router
/// sites (PoPs), the lightpaths that hold it, and the routers at their ends. Amounts are in
/// `Problem::kUnit`. `OverlayEvaluator` documents the interface.
///
/// With two speeds, a pair's equipment mix is the number of fast lightpaths that it has beyond the
/// default for its flow. It may be negative.
class Evaluator : public lightpath::OverlayEvaluatorBase {
 public:
  using Router = PathRouter<Evaluator>;

  struct PathEvaluator : PlainPathEvaluator {
    explicit PathEvaluator(const Evaluator& /*evaluator*/) {}
    /// Returns the cost of the lightpaths and routers that the flow would add. The sum of the
    /// pairs' marginal costs is not exact: two new lightpaths at one PoP share its router, and the
    /// routers at the demand's ends also switch the demand itself.
    static CostEstimate correct(const Evaluator& evaluator, DemandId demand,
                                const Connection& connection, Amount amount,
                                CostEstimate link_costs);
  };

  Evaluator(const Problem& problem, const PerLink<CostEstimate>& lightpath_costs,
            const RouterOptions& router_options);

  [[nodiscard]] static double unit() { return Problem::kUnit; }

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount amount);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] MarginalCost marginal_cost(LinkId pair, DemandId /*demand*/, Amount amount) const {
    const Amount room = pairs_[pair].room;
    return {amount <= room ? 0 : price_of_more(pair, amount), room};
  }
  [[nodiscard]] CostEstimate amortised_cost(LinkId pair, DemandId /*demand*/) const {
    return pairs_[pair].unit_cost;
  }
  [[nodiscard]] Amount surplus(LinkId pair, DemandId demand) const;
  [[nodiscard]] CostStep last_step(LinkId pair) const {
    const Pair& state = pairs_[pair];
    return {slow_capacity_, state.flow == 0 ? 0 : std::max<Amount>(slow_capacity_ - state.room, 1),
            state.step_price};
  }
  [[nodiscard]] static Amount width(DemandId /*demand*/) { return 1; }
  [[nodiscard]] Money link_cost(LinkId pair) const {
    return problem_->price_of(pairs_[pair].counts);
  }

  [[nodiscard]] Amount lightpaths(LinkId pair) const {
    return pairs_[pair].counts[0] + pairs_[pair].counts[1];
  }
  [[nodiscard]] const BySpeed& counts(LinkId pair) const { return pairs_[pair].counts; }
  [[nodiscard]] std::vector<lightpath::Lightpath> kinds(LinkId pair) const;
  [[nodiscard]] int equipment_mix(LinkId pair) const { return pairs_[pair].equipment_mix; }
  [[nodiscard]] std::pair<int, int> equipment_mixes(LinkId pair) const;
  void set_equipment_mix(LinkId pair, int equipment_mix);
  [[nodiscard]] bool is_valid() const { return overfull_pops_ == 0; }
  [[nodiscard]] std::optional<std::string> limit_on(LinkId pair, DemandId demand) const;

 private:
  struct Pair {
    Amount flow = 0;
    Amount room = 0;  ///< The spare capacity of its lightpaths.
    BySpeed counts{};
    int equipment_mix = 0;
    CostEstimate unit_cost = 0;   ///< The lowest cost per unit of flow, on full lightpaths.
    CostEstimate step_price = 0;  ///< A lower bound on the cost of one slow lightpath.
  };
  struct Pop {
    Amount own = 0;  ///< The routed demand that begins or ends here.
    BySpeed ends{};
    std::optional<Money> cost = Money();  ///< Empty if no router fits.
  };

  [[nodiscard]] Amount default_fast_count(LinkId pair, Amount flow) const;
  [[nodiscard]] BySpeed counts_for(LinkId pair, Amount flow) const;
  [[nodiscard]] BySpeed extra_lightpaths(LinkId pair, Amount amount) const;
  [[nodiscard]] CostEstimate full_price(LinkId pair, std::size_t speed) const;
  [[nodiscard]] CostEstimate lightpath_price(LinkId pair, const BySpeed& more) const;
  [[nodiscard]] CostEstimate router_price(NodeId node, Amount own, const BySpeed& more) const;
  [[nodiscard]] CostEstimate price_of_more(LinkId pair, Amount amount) const;
  void update_lightpaths(LinkId pair);
  void update_pop(NodeId node, Amount own, const BySpeed& more);

  const Problem* problem_;
  Amount slow_capacity_;  ///< The capacity of one slow lightpath.
  PerLink<Pair> pairs_;
  PerNode<Pop> pops_;
  int overfull_pops_ = 0;
  Money cost_;
};

static_assert(lightpath::OverlayEvaluator<Evaluator>);

}  // namespace wdmplan::ip_over_wdm
