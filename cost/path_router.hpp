#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "cost/ledger.hpp"
#include "cost/link_router.hpp"
#include "graph/reach.hpp"

namespace wdmplan {

/// A price in millionths that only steers a choice. It may be approximate, and is infinite for what
/// cannot be had.
using Quote = double;
constexpr Quote kNoQuote = std::numeric_limits<Quote>::infinity();

inline Quote quote(Money money) {
  return static_cast<Quote>(money.micros());
}

/// What one link asks of some traffic.
struct LinkOffer {
  Quote price = 0;  ///< Of the equipment that the link would add.
  Amount room = 0;  ///< The units that fit before its next step.
};

/// How to anneal a model, in its own prices. The figures are fitted to networks of 5 to 50 nodes.
struct Temper {
  Quote hot = 0;  ///< The temperatures at which a cycle begins and ends.
  Quote cold = 0;
  /// The share of the links' rates that is charged on top of the cost. It keeps routes short
  /// between two steps, and so frees the room that the next saving needs.
  double toll = 0;
  /// On each new strand, in temperatures: there are many more ways to split traffic than to merge
  /// it.
  double fine = 0.3;
  double last_ramp = 0.04;  ///< See `Stair`.
  /// From 0, for small moves among plans of one shape, to 1, for a model whose shape is in
  /// question.
  double boldness = 1;

  /// For equipment that comes in steps between these prices.
  static Temper for_steps(Quote largest, Quote smallest) {
    return {0.14 * largest + 1, 0.02 * smallest + 1};
  }
};

/// A ledger whose cost is mostly a step function on each link, with a part that depends on whole
/// paths. Such a model gets its router from `PathRouter`, and its moves from `Rerouting`.
template <class L>
concept PathLedger =
    Ledger<L> && std::constructible_from<typename L::Fitter, const L&> &&
    requires(L ledger, const L view, typename L::Fitter fitter, typename L::Route route,
             LinkId link, DemandId demand, Amount amount, Connection way) {
      { view.graph() } -> std::same_as<const Graph&>;
      { view.protection() } -> std::same_as<Protection>;
      { view.pricing() } -> std::same_as<const Pricing&>;
      { view.reach() } -> std::same_as<const Reach*>;  // Null if there is no limit.
      { view.request(demand) } -> std::same_as<Request>;
      // Adds an amount along a route, or takes it off.
      ledger.shift(route, amount);

      { view.offer(link, demand, amount) } -> std::same_as<LinkOffer>;
      // The link's price per unit, if its equipment were well filled.
      { view.rate(link, demand) } -> std::same_as<Quote>;
      // A link's likely share of `path_rate`, for searches that see only links.
      { view.wear(link, demand) } -> std::same_as<Quote>;
      // The units of a demand that must leave a link before it saves a step.
      { view.surplus(link, demand) } -> std::same_as<Amount>;
      { view.link_cost(link) } -> std::same_as<Money>;
      { view.temper() } -> std::same_as<Temper>;

      // A `Fitter` is one thread's scratch memory. This is what a unit costs on a way beyond its
      // links, whatever else is routed.
      { fitter.path_rate(view, demand, way) } -> std::same_as<Quote>;
      // Corrects the sum of a way's offers for what its links share, such as their nodes.
      { fitter.correct(view, demand, way, amount, Quote()) } -> std::same_as<Quote>;
      // Fills in what a route holds besides its paths, such as regenerators.
      fitter.complete(view, route);
    };

/// The last step of a link's price, where steps are all alike.
struct Stair {
  Amount size = 1;
  Amount top = 0;  ///< The load on it: 1 to `size`, or 0 if the link has none.
  Quote price = 0;

  /// What the link is let off while the step is a ramp, which reaches the whole price after this
  /// share of its size.
  [[nodiscard]] Quote discount(double ramp) const {
    const double run = ramp * static_cast<double>(size);
    return top == 0 || static_cast<double>(top) >= run
               ? 0
               : price * (1 - static_cast<double>(top) / run);
  }
  [[nodiscard]] Stair with(Amount more) const {
    return {size, top + more <= size ? top + more : (top + more - 1) % size + 1, price};
  }
};

/// A `PathLedger` with such steps. A demand's unit takes up its `width` of them.
template <class L>
concept HasStairs = requires(const L ledger, LinkId link, DemandId demand) {
  { ledger.stair(link) } -> std::same_as<Stair>;
  { ledger.width(demand) } -> std::same_as<Amount>;
};

/// A `PathLedger` with savings that need several routes at once. While steps are ramps, the search
/// credits the progress towards them.
template <class L>
concept HasProspects = requires(const L ledger, DemandId demand, Connection way, Amount amount) {
  { ledger.prospects() } -> std::same_as<Quote>;
  { ledger.new_prospects(demand, way, amount) } -> std::same_as<Quote>;
};

/// A link's offer, where steps are ramps.
template <class L>
LinkOffer eased_offer(const L& ledger, LinkId link, DemandId demand, Amount amount, double ramp,
                      Quote& easing) {
  if constexpr (HasStairs<L>) {
    const Stair stair = ledger.stair(link);
    easing += stair.discount(ramp) - stair.with(amount * ledger.width(demand)).discount(ramp);
  }
  return ledger.offer(link, demand, amount);
}

/// A fitter for routes that are only paths, and cost only what their links offer.
struct PlainFitter {
  template <class L>
  static Quote path_rate(const L& /*ledger*/, DemandId /*demand*/, const Connection& /*way*/) {
    return 0;
  }
  template <class L>
  static Quote correct(const L& /*ledger*/, DemandId /*demand*/, const Connection& /*way*/,
                       Amount /*amount*/, Quote offers) {
    return offers;
  }
  template <class L>
  static void complete(const L& /*ledger*/, typename L::Route& /*route*/) {}
};

/// The weight of a link to a path search. It is at least 1, and any path's sum stays in range.
inline Weight weigh(Quote price, const Graph& graph) {
  if (std::isinf(price)) return kClosed;
  const auto most = static_cast<Quote>(kClosed) / 4 / static_cast<Quote>(graph.node_count() + 1);
  return static_cast<Weight>(std::clamp(price, 1.0, most));
}

/// All that an amount would add on a way.
template <class L>
Quote price_of_way(const L& ledger, typename L::Fitter& fitter, DemandId demand, Amount amount,
                   const Connection& way) {
  Quote offers = 0;
  for_each_link(way, [&](LinkId link) { offers += ledger.offer(link, demand, amount).price; });
  if (std::isinf(offers)) return offers;
  return fitter.correct(ledger, demand, way, amount, offers) +
         static_cast<Quote>(amount) * fitter.path_rate(ledger, demand, way);
}

/// The router of a `PathLedger`. It serves every copy of the ledger that it was made from.
///
/// It takes the lightest way by the links' offers. If the ledger has `ways_to_weigh`, or the
/// lightest does not fit as a whole, it takes the cheapest of several.
template <class L>
class PathRouter {
 public:
  using Route = typename L::Route;

  explicit PathRouter(const L& ledger)
      : finder_(ledger.graph(), ledger.protection(), ledger.pricing().pairs, ledger.reach()),
        fitter_(ledger),
        weights_(ledger.graph().link_count()) {}

  bool cheapest(const L& ledger, DemandId demand, Amount amount, Route& route) {
    amount = largest_share(amount, [&](Amount share) { return find(ledger, demand, share); });
    if (amount > 0) adopt(ledger, demand, amount, way_, route);
    return amount > 0;
  }

  std::vector<Route> alternatives(const L& ledger, DemandId demand, Amount amount, std::size_t k) {
    std::vector<Route> routes(1);
    if (!cheapest(ledger, demand, amount, routes[0])) return {};
    amount = routes[0].amount;
    reweigh(ledger, demand, amount);
    for (const Connection& way : finder_.alternatives(ledger.request(demand), weights_, k)) {
      if (routes.size() < k && way != way_ && !std::isinf(price(ledger, demand, amount, way)))
        adopt(ledger, demand, amount, way, routes.emplace_back());
    }
    return routes;
  }

 private:
  bool find(const L& ledger, DemandId demand, Amount amount) {
    constexpr std::size_t kWaysAroundALimit = 8;
    reweigh(ledger, demand, amount);
    if (!finder_.find(ledger.request(demand), weights_, way_, ReachFinder::kUsualPatience))
      return false;
    Quote least = price(ledger, demand, amount, way_);
    std::size_t ways = std::isinf(least) ? kWaysAroundALimit : 1;
    if constexpr (requires { ledger.ways_to_weigh(); }) {
      if (ledger.pricing().metric == Metric::marginal) ways = ledger.ways_to_weigh();
    }
    if (ways == 1) return !std::isinf(least);
    for (Connection& way : finder_.alternatives(ledger.request(demand), weights_, ways)) {
      if (const Quote other = price(ledger, demand, amount, way); other < least) {
        least = other;
        way_ = std::move(way);
      }
    }
    return !std::isinf(least);
  }

  Quote price(const L& ledger, DemandId demand, Amount amount, const Connection& way) {
    return price_of_way(ledger, fitter_, demand, amount, way);
  }

  void adopt(const L& ledger, DemandId demand, Amount amount, const Connection& way, Route& route) {
    route.demand = demand;
    route.amount = amount;
    route.path = way.path;
    route.backup = way.backup;
    fitter_.complete(ledger, route);
  }

  void reweigh(const L& ledger, DemandId demand, Amount amount) {
    // Of two ways that add nothing, the one that uses up less room is better.
    constexpr double kTieBreak = 0.02;
    const Request request = ledger.request(demand);
    const auto weigh_link = [&](LinkId link) {
      const Quote price = ledger.offer(link, demand, amount).price +
                          static_cast<Quote>(amount) *
                              (ledger.wear(link, demand) + kTieBreak * ledger.rate(link, demand));
      const bool counts_hops = ledger.pricing().metric == Metric::hops && !std::isinf(price);
      weights_[link] = counts_hops ? 1 : weigh(price, ledger.graph());
    };
    if (ledger.protection() == Protection::none && !request.pinned_path.empty()) {
      std::ranges::for_each(request.pinned_path, weigh_link);
    } else {
      for (const LinkId link : weights_.ids()) weigh_link(link);
    }
  }

  ReachFinder finder_;
  typename L::Fitter fitter_;
  Weights weights_;
  Connection way_;
};

}  // namespace wdmplan
