#pragma once

#include "cost/models/lightpath/blueprint.hpp"
#include "cost/path_router.hpp"

namespace wdmplan::lightpath {

/// A ledger of the layer above the lightpaths. It routes traffic over the overlay, pays for what
/// stands at the lightpaths' ends, and says how many each pair needs.
///
/// A pair may have several ways to hold its traffic, numbered by a *choice*, where 0 is the usual
/// one.
template <class U>
concept OverlayLedger =
    PathLedger<U> && std::same_as<typename U::Route, Route> &&
    requires(U ledger, const U view, LinkId pair, DemandId demand, int choice, Quote price) {
      { view.lightpaths(pair) } -> std::same_as<Amount>;
      // The same by kind, with only `gbps`, `has_muxponders` and `count` filled in.
      { view.kinds(pair) } -> std::same_as<std::vector<Lightpath>>;
      // What a unit of the ledger's amounts is in the scenario's.
      { view.unit() } -> std::same_as<double>;

      { view.choice(pair) } -> std::same_as<int>;
      // The least and the greatest that are worth a try.
      { view.choices(pair) } -> std::same_as<std::pair<int, int>>;
      ledger.set_choice(pair, choice);
      // A choice, or less traffic, may take a node beyond its limits.
      { view.is_valid() } -> std::same_as<bool>;
      // Names the limit, if a pair can take no more of a demand.
      { view.limit_on(pair, demand) } -> std::same_as<std::optional<std::string>>;

      // What the offers count for another lightpath in the optical layer.
      ledger.set_toll(pair, price);
    };

/// What the overlay ledgers of all models have in common.
class OverlayBase {
 public:
  using Route = wdmplan::Route;

  /// A pair's toll is what a lightpath there costs on well-filled fibers, or infinite if none can
  /// be routed. The graph and the demands must outlive the ledger.
  OverlayBase(const Graph& overlay, const PerDemand<Demand>& demands, const PerLink<Quote>& tolls,
              const Pricing& pricing)
      : graph_(&overlay),
        demands_(&demands),
        pricing_(pricing),
        usual_tolls_(&tolls),
        tolls_(tolls) {}

  [[nodiscard]] const Graph& graph() const { return *graph_; }
  [[nodiscard]] static Protection protection() { return Protection::none; }
  [[nodiscard]] const Pricing& pricing() const { return pricing_; }
  [[nodiscard]] static const Reach* reach() { return nullptr; }

  [[nodiscard]] std::size_t demand_count() const { return demands_->size(); }
  [[nodiscard]] Amount amount(DemandId id) const { return (*demands_)[id].amount; }
  [[nodiscard]] Request request(DemandId id) const { return request_for((*demands_)[id]); }
  [[nodiscard]] int pin_count(DemandId id) const { return (*demands_)[id].pin_count(protection()); }

  [[nodiscard]] static Quote wear(LinkId /*pair*/, DemandId /*demand*/) { return 0; }
  [[nodiscard]] bool is_open(LinkId pair) const { return !std::isinf((*usual_tolls_)[pair]); }
  [[nodiscard]] Quote usual_toll(LinkId pair) const {
    return is_open(pair) ? (*usual_tolls_)[pair] : 0;
  }
  [[nodiscard]] Quote toll(LinkId pair) const { return tolls_[pair]; }
  void set_toll(LinkId pair, Quote price) { tolls_[pair] = price; }

 private:
  const Graph* graph_;
  const PerDemand<Demand>* demands_;
  Pricing pricing_;
  const PerLink<Quote>* usual_tolls_;
  PerLink<Quote> tolls_;
};

}  // namespace wdmplan::lightpath
