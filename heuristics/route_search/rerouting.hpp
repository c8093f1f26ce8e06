#pragma once

#include <array>

#include "heuristics/route_search/repertoire.hpp"
#include "heuristics/route_search/worksheet.hpp"

namespace wdmplan {

/// Ruin and recreate, for any `PathLedger`: takes some traffic off, and puts it back along the
/// known ways that look cheapest.
template <PathLedger L>
class Rerouting {
 public:
  using Route = typename L::Route;
  using Sheet = Worksheet<L>;

  explicit Rerouting(const L& ledger)
      : repertoire_(ledger), fitter_(ledger), bids_(ledger.graph().link_count()) {}

  /// Makes one move. Some traffic may find no way back.
  void make_any(Sheet& sheet, Random& random, const Climate& climate) {
    begin(random, climate);
    const std::optional<StrandId> seed = any_strand(sheet, random);
    if (!seed) return;
    const LinkId link = any_link_of(sheet.layout()[*seed], random);
    const double draw = random.chance(0.55 * climate.boldness) ? random.uniform() : -1;
    std::optional<LinkId> avoid = link;
    if (draw < 0) {
      take(sheet, *seed, any_part(sheet, *seed, link, random));
      if (random.chance(0.4)) avoid.reset();
    } else if (draw < 0.4) {
      shed_step(sheet, link, random);
    } else if (draw < 1 - 0.03 * climate.boldness) {
      take_neighbours(sheet, *seed, random);
      avoid.reset();
    } else {
      evacuate(sheet, link);
    }
    put_back(sheet, random, avoid);
    relieve(sheet, random, climate);
  }

  /// Where the move has bought a step, other traffic may be able to leave instead, or to move in
  /// and save a step nearby.
  void relieve(Sheet& sheet, Random& random, const Climate& climate) {
    while (sheet.energy(climate) > climate.ceiling && !raised_.empty() &&
           random.chance(0.35 * climate.boldness)) {
      LinkId crowded = random.pick(raised_);
      if (random.chance(0.3)) {
        crowded = any_link_near(sheet.ledger().graph(), crowded, random);
      } else {
        std::erase(raised_, crowded);
      }
      smoothing_ = kLeastSmoothing;
      lower(sheet, random, crowded);
    }
  }

  /// Reroutes what a link must lose to save a step.
  void lower(Sheet& sheet, Random& random, LinkId link) {
    shed_step(sheet, link, random);
    put_back(sheet, random, link);
  }

  /// Routes what a demand lacks. If there is no room, it first takes off some traffic in the way.
  void force_in(Sheet& sheet, Random& random, const Climate& climate, DemandId demand,
                Amount amount) {
    begin(random, climate);
    if (random.chance(0.5))
      amount = 1 + static_cast<Amount>(random.uniform() * static_cast<double>(amount));
    if (place(sheet, random, demand, amount) < amount) return;
    const Graph& graph = sheet.ledger().graph();
    const Request ends = sheet.ledger().request(demand);
    for (std::size_t left = 1 + random.below(6); left > 0; --left) {
      const auto known = repertoire_.of(demand);
      const auto arcs = graph.arcs(random.chance(0.5) ? ends.from : ends.to);
      if (arcs.empty()) break;
      const LinkId link = known.empty() || random.chance(0.3)
                              ? random.pick(arcs).link
                              : any_link_of(known[random.below(known.size())].way, random);
      shed_step(sheet, link, random);
    }
    place(sheet, random, demand, amount);
    put_back(sheet, random);
  }

  /// Makes a way known, for a demand that may be hard to find one for.
  void suggest(const L& ledger, DemandId demand, const Connection& way) {
    if (repertoire_.of(demand).empty()) repertoire_.learn(ledger, demand, way);
  }

  /// Draws how the next placements will see prices.
  void begin(Random& random, const Climate& climate) {
    smoothing_ = random.chance(0.5 * climate.boldness) ? random.uniform() : kLeastSmoothing;
    noise_ = 2 * random.uniform() * climate.temperature;
    climate_ = climate;
    raised_.clear();
  }

  /// Routes an amount, off a link if possible, and returns what found no way.
  Amount place(Sheet& sheet, Random& random, DemandId demand, Amount amount,
               std::optional<LinkId> avoid = std::nullopt) {
    const auto explore = [&](Amount share) {
      repertoire_.explore(sheet.ledger(), demand, share, smoothing_, climate_.ramp, avoid, random);
    };
    if (random.chance(repertoire_.curiosity(demand))) explore(amount);
    // Filling gaps one by one would take too long for a very large amount.
    int splits_left = 12;
    while (amount > 0) {
      const bool may_split = amount > 1 && splits_left-- > 0 && random.chance(0.45);
      Choice best = choose(sheet.ledger(), random, demand, amount, may_split, avoid);
      if (best.entry == nullptr ||
          (best.buys && random.chance(0.3 * climate_.boldness * repertoire_.success_rate()))) {
        explore(may_split ? 1 : amount);
        best = choose(sheet.ledger(), random, demand, amount, may_split || best.entry == nullptr,
                      avoid);
      }
      if (best.entry == nullptr && avoid) {
        avoid.reset();
        continue;
      }
      if (best.entry == nullptr && amount > 1) {
        explore(1);
        largest_share(amount, [&](Amount share) {
          best = choose(sheet.ledger(), random, demand, share, false, avoid);
          return best.entry != nullptr;
        });
      }
      if (best.entry == nullptr) break;
      put(sheet, demand, best);
      amount -= best.amount;
    }
    return amount;
  }

  /// Takes traffic off until `put_back`.
  void take(Sheet& sheet, StrandId strand, Amount amount) {
    const Route& route = sheet.layout()[strand];
    repertoire_.learn(sheet.ledger(), route.demand, route);
    const auto same = std::ranges::find(taken_, route.demand, &Part::demand);
    if (same == taken_.end()) {
      taken_.push_back({route.demand, amount});
    } else {
      same->amount += amount;
    }
    sheet.shift(strand, -amount);
  }

  void put_back(Sheet& sheet, Random& random, std::optional<LinkId> avoid = std::nullopt) {
    random.shuffle(taken_);
    for (const Part& part : taken_) place(sheet, random, part.demand, part.amount, avoid);
    taken_.clear();
  }

  /// Links and demands take turns, so that neither long routes nor rare links are overlooked.
  static std::optional<StrandId> any_strand(const Sheet& sheet, Random& random) {
    constexpr int kMostDraws = 50;
    const Layout<Route>& layout = sheet.layout();
    for (int i = 0; i < kMostDraws && layout.routed() > 0; ++i) {
      if (random.chance(0.5)) {
        const auto users = layout.users(LinkId(random.below(layout.loads().size())));
        if (!users.empty()) return random.pick(users).strand;
      } else {
        const auto own = layout.strands_of(DemandId(random.below(sheet.ledger().demand_count())));
        if (own.empty()) continue;
        if (const StrandId strand = random.pick(own); layout[strand].amount > 0) return strand;
      }
    }
    return std::nullopt;
  }

  static LinkId any_link_near(const Graph& graph, LinkId link, Random& random) {
    return random.pick(graph.arcs(random.chance(0.5) ? graph.from(link) : graph.to(link))).link;
  }

  template <class Paths>
  static LinkId any_link_of(const Paths& route, Random& random) {
    const std::size_t i = random.below(route.path.size() + route.backup.size());
    return i < route.path.size() ? route.path[i] : route.backup[i - route.path.size()];
  }

 private:
  using Entry = typename Repertoire<L>::Entry;

  static constexpr double kLeastSmoothing = 0.02;

  struct Part {
    DemandId demand;
    Amount amount;
  };
  /// A link's offer for a share, during one choice.
  struct Bid {
    std::uint64_t choice = 0;
    Amount share = 0;
    LinkOffer offer;
    Quote easing = 0;
  };
  struct Choice {
    const Entry* entry = nullptr;
    Amount amount = 0;
    Quote unit_price = kNoQuote;
    bool buys = false;  ///< Some link needs another step.
  };

  static Amount any_part(const Sheet& sheet, StrandId strand, LinkId link, Random& random) {
    const Route& route = sheet.layout()[strand];
    const double draw = random.uniform();
    if (draw < 0.5) return route.amount;
    if (draw < 0.8) return std::min(route.amount, sheet.ledger().surplus(link, route.demand));
    return 1 + static_cast<Amount>(random.uniform() * static_cast<double>(route.amount));
  }

  /// Takes strands off a link until it is cheaper.
  void shed_step(Sheet& sheet, LinkId link, Random& random) {
    constexpr int kMostStrands = 12;
    const Money before = sheet.ledger().link_cost(link);
    for (int i = 0; i < kMostStrands && !sheet.layout().users(link).empty(); ++i) {
      const StrandId strand = random.pick(sheet.layout().users(link)).strand;
      const Route& route = sheet.layout()[strand];
      take(sheet, strand, std::min(route.amount, sheet.ledger().surplus(link, route.demand)));
      if (sheet.ledger().link_cost(link) < before) return;
    }
  }

  /// Takes off a strand, and a few that run along it or meet it.
  void take_neighbours(Sheet& sheet, StrandId seed, Random& random) {
    const Graph& graph = sheet.ledger().graph();
    take(sheet, seed, sheet.layout()[seed].amount);
    for (std::size_t left = 1 + random.below(5); left > 0; --left) {
      LinkId link = any_link_of(sheet.layout()[seed], random);
      if (random.chance(0.5)) link = any_link_near(graph, link, random);
      if (sheet.layout().users(link).empty()) continue;
      const StrandId strand = random.pick(sheet.layout().users(link)).strand;
      take(sheet, strand, any_part(sheet, strand, link, random));
    }
  }

  void evacuate(Sheet& sheet, LinkId link) {
    constexpr std::size_t kMostStrands = 40;
    if (sheet.layout().users(link).size() > kMostStrands) return;
    while (!sheet.layout().users(link).empty()) {
      const StrandId strand = sheet.layout().users(link).back().strand;
      take(sheet, strand, sheet.layout()[strand].amount);
    }
  }

  /// The known way with the lowest price per unit, for the amount or for what it has room for.
  Choice choose(const L& ledger, Random& random, DemandId demand, Amount amount, bool may_split,
                std::optional<LinkId> avoid) {
    ++choices_;
    // The ways share most of their links.
    const auto bid = [&](LinkId link, Amount share) -> const Bid& {
      Bid& known = bids_[link][share == amount ? 0 : 1];
      if (known.choice == choices_ && known.share == share) return known;
      known = {choices_, share, {kNoQuote}};
      if (link != avoid)
        known.offer = eased_offer(ledger, link, demand, share, climate_.ramp, known.easing);
      return known;
    };

    Choice best;
    for (const Entry& entry : repertoire_.of(demand)) {
      const Quote fixed = smoothing_ * entry.link_rates + entry.path_rate +
                          noise_ * random.uniform() / static_cast<Quote>(amount);
      if (fixed >= best.unit_price) continue;
      const auto consider = [&](Amount share) {
        LinkOffer sum{.room = share};
        Quote easing = 0;
        for_each_link(entry.way, [&](LinkId link) {
          const Bid& one = bid(link, share);
          sum = {sum.price + one.offer.price, std::min(sum.room, one.offer.room)};
          easing += one.easing;
        });
        if (std::isinf(sum.price)) return sum.room;
        if constexpr (HasProspects<L>)
          easing -= climate_.credit() * ledger.new_prospects(demand, entry.way, share);
        const Quote exact = easing + fitter_.correct(ledger, demand, entry.way, share, sum.price);
        const Quote price = fixed + (1 - smoothing_) * exact / static_cast<Quote>(share);
        if (price < best.unit_price) best = {&entry, share, price, sum.room < share};
        return sum.room;
      };
      const Amount room = consider(amount);
      if (may_split && room > 0 && room < amount) consider(room);
    }
    return best;
  }

  void put(Sheet& sheet, DemandId demand, const Choice& choice) {
    route_.demand = demand;
    route_.amount = choice.amount;
    route_.path = choice.entry->way.path;
    route_.backup = choice.entry->way.backup;
    for_each_link(route_, [&](LinkId link) {
      if (choice.buys && sheet.ledger().offer(link, demand, choice.amount).room < choice.amount)
        raised_.push_back(link);
    });
    fitter_.complete(sheet.ledger(), route_);
    sheet.add(route_);
  }

  Repertoire<L> repertoire_;
  typename L::Fitter fitter_;
  PerLink<std::array<Bid, 2>> bids_;
  std::uint64_t choices_ = 0;
  std::vector<Part> taken_;
  std::vector<LinkId> raised_;  ///< Links on which this move has bought a step.
  Route route_;
  double smoothing_ = 0;
  Climate climate_;
  Quote noise_ = 0;
};

}  // namespace wdmplan
