#pragma once

#include "cost/models/grooming/problem.hpp"
#include "cost/models/lightpath/overlay_evaluator.hpp"

namespace wdmplan::grooming {

/// The incremental cost evaluator of a transparent or semi-transparent network's upper layer:
/// tracks the circuits between each pair of nodes, and the cost of their transponders and
/// muxponders. `OverlayEvaluator` documents the interface.
///
/// A pair's equipment mix is the number of lightpaths that it saves, relative to the cheapest
/// devices, by using more muxponders.
class MultiHopEvaluator : public lightpath::OverlayEvaluatorBase {
 public:
  using Router = PathRouter<MultiHopEvaluator>;
  struct PathEvaluator : PlainPathEvaluator {
    explicit PathEvaluator(const MultiHopEvaluator& /*evaluator*/) {}
  };

  MultiHopEvaluator(const Problem& problem, const PerLink<CostEstimate>& lightpath_costs,
                    const RouterOptions& router_options);

  [[nodiscard]] static double unit() { return 1; }
  [[nodiscard]] std::size_t traffic_class(DemandId demand) const {
    return problem_->rate_of(demand);
  }

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount amount);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] MarginalCost marginal_cost(LinkId pair, DemandId demand, Amount amount) const;
  [[nodiscard]] CostEstimate amortised_cost(LinkId pair, DemandId demand) const {
    const UnitPrice& price = unit_prices_[problem_->rate_of(demand)];
    return price.devices + price.lightpath_share * amortised_lightpath_cost(pair);
  }
  [[nodiscard]] Amount surplus(LinkId pair, DemandId demand) const;
  [[nodiscard]] Money link_cost(LinkId pair) const { return pairs_[pair].mix.cost; }

  [[nodiscard]] Amount lightpaths(LinkId pair) const { return pairs_[pair].mix.lightpaths; }
  [[nodiscard]] std::vector<lightpath::Lightpath> kinds(LinkId pair) const;
  [[nodiscard]] int equipment_mix(LinkId pair) const { return pairs_[pair].equipment_mix; }
  [[nodiscard]] std::pair<int, int> equipment_mixes(LinkId pair) const;
  void set_equipment_mix(LinkId pair, int equipment_mix);
  [[nodiscard]] static bool is_valid() { return true; }
  [[nodiscard]] static std::optional<std::string> limit_on(LinkId /*pair*/, DemandId /*demand*/) {
    return std::nullopt;
  }

 private:
  struct Pair {
    Mixer::Mix mix;
    int equipment_mix = 0;
  };
  /// One circuit's share of the device cost and of a lightpath, if the lightpath is full.
  struct UnitPrice {
    CostEstimate devices;
    double lightpath_share;
  };

  /// Returns the index into `circuits_`.
  [[nodiscard]] std::size_t slot(LinkId pair, std::size_t rate) const {
    return pair.index() * unit_prices_.size() + rate;
  }
  [[nodiscard]] Circuits circuits(LinkId pair) const;
  /// Returns the limit on lightpaths that the pair's equipment mix implies.
  [[nodiscard]] Mixer::Terms terms(LinkId pair, const Circuits& held) const;
  /// Chooses the pair's devices again, and updates the cost.
  void update_devices(LinkId pair);

  const Problem* problem_;
  std::vector<UnitPrice> unit_prices_;
  PerLink<Pair> pairs_;
  std::vector<Amount> circuits_;
  Money cost_;
};

static_assert(lightpath::OverlayEvaluator<MultiHopEvaluator>);

}  // namespace wdmplan::grooming
