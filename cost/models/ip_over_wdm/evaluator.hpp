#pragma once

#include "cost/models/ip_over_wdm/problem.hpp"
#include "cost/models/lightpath/overlay_evaluator.hpp"

namespace wdmplan::ip_over_wdm {

/// The flow between each pair of PoPs, the lightpaths that hold it, and the routers at their ends.
/// With two speeds, a pair's choice is how many more fast lightpaths it has than its flow suggests.
class Evaluator : public lightpath::OverlayEvaluatorBase {
 public:
  using Router = PathRouter<Evaluator>;

  struct PathEvaluator : PlainPathEvaluator {
    explicit PathEvaluator(const Evaluator& /*evaluator*/) {}
    /// Two new lightpaths at one PoP share its router, and the ends' routers also carry the demand.
    static CostEstimate correct(const Evaluator& evaluator, DemandId demand,
                                const Connection& connection, Amount amount,
                                CostEstimate link_costs);
  };

  Evaluator(const Problem& problem, const PerLink<CostEstimate>& lightpath_costs,
            const RouterOptions& router_options);

  [[nodiscard]] AnnealingParams annealing_params() const;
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
    return {step_, state.flow == 0 ? 0 : std::max<Amount>(step_ - state.room, 1), state.step_price};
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
    Amount room = 0;
    BySpeed counts{};
    int equipment_mix = 0;
    CostEstimate unit_cost = 0;
    CostEstimate step_price = 0;  ///< Of a slow lightpath, as far as it is surely paid.
  };
  struct Pop {
    Amount own = 0;
    BySpeed ends{};
    std::optional<Money> cost = Money();  ///< Empty if no router fits.
  };

  [[nodiscard]] Amount usual_fast(LinkId pair, Amount flow) const;
  [[nodiscard]] BySpeed counts_for(LinkId pair, Amount flow) const;
  [[nodiscard]] BySpeed more_for(LinkId pair, Amount amount) const;
  [[nodiscard]] CostEstimate full_price(LinkId pair, std::size_t speed) const;
  [[nodiscard]] CostEstimate lightpath_price(LinkId pair, const BySpeed& more) const;
  [[nodiscard]] CostEstimate router_price(NodeId node, Amount own, const BySpeed& more) const;
  [[nodiscard]] CostEstimate price_of_more(LinkId pair, Amount amount) const;
  void refit(LinkId pair);
  void change(NodeId node, Amount own, const BySpeed& more);

  const Problem* problem_;
  Amount step_;  ///< What a slow lightpath holds.
  PerLink<Pair> pairs_;
  PerNode<Pop> pops_;
  int overfull_pops_ = 0;
  Money cost_;
};

static_assert(lightpath::OverlayEvaluator<Evaluator>);

}  // namespace wdmplan::ip_over_wdm
