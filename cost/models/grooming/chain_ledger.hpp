#pragma once

#include "cost/models/grooming/problem.hpp"
#include "cost/models/lightpath/overlay_ledger.hpp"

namespace wdmplan::grooming {

/// The circuits between each pair of nodes, and the devices of the lightpaths that hold them. A
/// pair's choice is how many lightpaths it saves, by more muxponders, beside the cheapest devices.
class ChainLedger : public lightpath::OverlayBase {
 public:
  using Router = PathRouter<ChainLedger>;
  struct Fitter : PlainFitter {
    explicit Fitter(const ChainLedger& /*ledger*/) {}
  };

  ChainLedger(const Problem& problem, const PerLink<Quote>& tolls, const Pricing& pricing);

  [[nodiscard]] Temper temper() const;
  [[nodiscard]] static double unit() { return 1; }

  void add(const Route& route) { shift(route, route.amount); }
  void remove(const Route& route) { shift(route, -route.amount); }
  void shift(const Route& route, Amount amount);
  [[nodiscard]] Money cost() const { return cost_; }

  [[nodiscard]] LinkOffer offer(LinkId pair, DemandId demand, Amount amount) const;
  [[nodiscard]] Quote rate(LinkId pair, DemandId demand) const {
    const UnitPrice& price = unit_prices_[problem_->rate_of(demand)];
    return price.devices + price.lightpath_share * usual_toll(pair);
  }
  [[nodiscard]] Amount surplus(LinkId pair, DemandId demand) const;
  [[nodiscard]] Money link_cost(LinkId pair) const { return pairs_[pair].mix.cost; }

  [[nodiscard]] Amount lightpaths(LinkId pair) const { return pairs_[pair].mix.lightpaths; }
  [[nodiscard]] std::vector<lightpath::Lightpath> kinds(LinkId pair) const;
  [[nodiscard]] int choice(LinkId pair) const { return pairs_[pair].choice; }
  [[nodiscard]] std::pair<int, int> choices(LinkId pair) const;
  void set_choice(LinkId pair, int choice);
  [[nodiscard]] static bool is_valid() { return true; }
  [[nodiscard]] static std::optional<std::string> limit_on(LinkId /*pair*/, DemandId /*demand*/) {
    return std::nullopt;
  }

 private:
  struct Pair {
    Mixer::Mix mix;
    int choice = 0;
  };
  struct UnitPrice {
    Quote devices;
    double lightpath_share;
  };

  [[nodiscard]] std::size_t slot(LinkId pair, std::size_t rate) const {
    return pair.index() * unit_prices_.size() + rate;
  }
  [[nodiscard]] Circuits circuits(LinkId pair) const;
  [[nodiscard]] Mixer::Terms terms(LinkId pair, const Circuits& held) const;
  void remix(LinkId pair);

  const Problem* problem_;
  std::vector<UnitPrice> unit_prices_;
  PerLink<Pair> pairs_;
  std::vector<Amount> circuits_;
  Money cost_;
};

static_assert(lightpath::OverlayLedger<ChainLedger>);

}  // namespace wdmplan::grooming
