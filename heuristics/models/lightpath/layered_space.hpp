#pragma once

#include "heuristics/models/lightpath/detour.hpp"
#include "heuristics/models/lightpath/layers.hpp"
#include "heuristics/models/lightpath/seeds.hpp"
#include "heuristics/route_search/route_space.hpp"

namespace wdmplan::lightpath {

/// An overlay with no more pairs than this can afford moves that seldom pay.
constexpr std::size_t kFewPairs = 25;

/// Traffic over lightpaths over fibers, under change; see the `Workspace` concept.
///
/// A move in the optical layer reroutes lightpaths. A move above it reroutes traffic or changes a
/// pair's choice, and the optical layer then drops and adds lightpaths to match.
template <OverlayLedger U>
class LayeredSpace {
 public:
  using Best = Layers;

  /// Each layer of the start must be valid by itself. Traffic that finds no lightpaths is dropped.
  LayeredSpace(U empty, const OpticalProblem& problem, const Seeds& seeds, const Layers& start)
      : seeds_(&seeds),
        upper_(std::move(empty), start.chains),
        optical_(OpticalLedger(problem), start.lightpaths),
        best_choices_(problem.overlay().link_count()),
        changed_choices_(best_choices_.size()),
        touched_(best_choices_.size()) {
    for (const LinkId pair : start.choices.ids()) choose(pair, start.choices[pair]);
    for (const DemandId id : IdRange<DemandId>(upper().demand_count()))
      has_free_chains_ = has_free_chains_ || (upper().amount(id) > 0 && upper().pin_count(id) == 0);
    reconcile();
    commit();
  }

  [[nodiscard]] std::size_t decisions() const {
    if (upper_.decisions() == 0) return 0;
    return 2 * (upper().demand_count() + optical_.sheet().ledger().graph().link_count());
  }
  [[nodiscard]] std::size_t memory_use() const {
    return upper_.memory_use() + optical_.memory_use();
  }
  [[nodiscard]] Temper temper() const {
    const Temper above = upper_.temper();
    const Temper below = optical_.temper();
    return {std::max(above.hot, below.hot), std::min(above.cold, below.cold), below.toll};
  }
  [[nodiscard]] Score score() const {
    return {upper_.score().unrouted, upper().cost() + optical_.sheet().ledger().cost()};
  }
  [[nodiscard]] Quote energy(const Climate& climate) const {
    return upper_.energy(above(climate)) + optical_.energy(climate);
  }

  /// From now on, traffic moves only while it is cold, and its steps stay steps.
  void spare_the_packing() { warmest_above_ = 4 * upper_.temper().cold; }

  bool make_move(Random& random, const Climate& climate) {
    constexpr double kChoiceMoves = 0.08;
    constexpr double kMovesAbove = 0.6;  // Those included.
    const double draw = random.uniform();
    if (draw < kChoiceMoves / 2) return change_choices_on_a_link(random, climate);
    if (draw < kChoiceMoves) return change_choices_at_a_node(random, climate);
    const bool has_work_above =
        (has_free_chains_ && climate.temperature <= warmest_above_) || !score().is_complete();
    if (!has_work_above || draw > kMovesAbove) {
      const Amount lightpaths = optical_.sheet().layout().routed();
      return optical_.make_move(random, below(climate)) &&
             optical_.sheet().layout().routed() == lightpaths;
    }

    const bool is_small = best_choices_.size() <= kFewPairs;
    if (is_small) waive_a_toll(random);
    const bool detours = is_small && random.chance(0.25);
    if (!(detours ? make_detours(random, climate) : upper_.make_move(random, above(climate))))
      return false;
    list_changed_pairs();
    if (random.chance(0.25)) return match_lightpaths(random, climate, std::nullopt);
    const double thrift = 2 * random.uniform();
    for (const LinkId pair : pairs_) {
      if (lack(pair) != 0 || upper().choice(pair) != 0) choose_best(pair, thrift);
    }
    return match_lightpaths(random, climate, std::nullopt);
  }

  void commit() {
    for (const auto& [pair, before] : choice_log_) changed_choices_.note(pair);
    choice_log_.clear();
    const Score now = score();
    optical_.commit(now);
    if (!upper_.commit(now)) return;
    changed_choices_.drain([this](LinkId pair) { best_choices_[pair] = upper().choice(pair); });
  }

  void roll_back() {
    optical_.roll_back();
    upper_.roll_back();
    for (; !choice_log_.empty(); choice_log_.pop_back())
      upper().set_choice(choice_log_.back().first, choice_log_.back().second);
  }

  [[nodiscard]] Score best_score() const { return upper_.best_score(); }
  [[nodiscard]] Layers take_best() && {
    const Score best = best_score();
    return {std::move(upper_).take_best().routes, std::move(optical_).take_best().routes,
            std::move(best_choices_), best};
  }

 private:
  [[nodiscard]] U& upper() { return upper_.sheet().ledger(); }
  [[nodiscard]] const U& upper() const { return upper_.sheet().ledger(); }

  /// The climate of one layer, in which the other's energy is spent already.
  [[nodiscard]] Climate above(Climate climate) const {
    climate.ceiling -= optical_.energy(climate);
    if (!std::isinf(warmest_above_)) climate.ramp = 0;
    climate.toll *= 0.5;
    climate.tilt = 0;
    return climate;
  }
  [[nodiscard]] Climate below(Climate climate) const {
    climate.ceiling -= upper_.energy(above(climate));
    return climate;
  }

  /// The lightpaths that a pair needs and does not have; negative if it has too many.
  [[nodiscard]] Amount lack(LinkId pair) const {
    return upper().lightpaths(pair) -
           optical_.sheet().layout().routed(OpticalProblem::demand_of(pair));
  }

  void choose(LinkId pair, int choice) {
    if (choice == upper().choice(pair)) return;
    choice_log_.emplace_back(pair, upper().choice(pair));
    upper().set_choice(pair, choice);
  }

  /// The cheapest choice, where a lightpath costs `thrift` times its usual price below.
  void choose_best(LinkId pair, double thrift) {
    const auto [least, greatest] = upper().choices(pair);
    const int before = upper().choice(pair);
    std::pair<Quote, int> best{kNoQuote, 0};
    for (int choice = least; choice <= greatest && least < greatest; ++choice) {
      upper().set_choice(pair, choice);
      const Quote price = quote(upper().cost()) + thrift * seeds_->tolls[pair] *
                                                      static_cast<Quote>(upper().lightpaths(pair));
      if (upper().is_valid() && price < best.first) best = {price, choice};
    }
    if (least < greatest) upper().set_choice(pair, before);
    choose(pair, best.second);
  }

  /// Changes the choice of a few pairs whose lightpaths share a fiber link.
  bool change_choices_on_a_link(Random& random, const Climate& climate) {
    const auto& layout = optical_.sheet().layout();
    const auto seed = Rerouting<OpticalLedger>::any_strand(optical_.sheet(), random);
    if (!seed) return false;
    const LinkId link = Rerouting<OpticalLedger>::any_link_of(layout[*seed], random);
    const int way = random.chance(0.5) ? 1 : -1;
    pairs_.clear();
    for (std::size_t left = 1 + random.below(8); left > 0; --left) {
      const LinkId pair =
          OpticalProblem::pair_of(layout[random.pick(layout.users(link)).strand].demand);
      const auto [least, greatest] = upper().choices(pair);
      const int choice = std::clamp(
          upper().choice(pair) + way * static_cast<int>(1 + random.below(2)), least, greatest);
      if (choice == upper().choice(pair) || std::ranges::count(pairs_, pair) > 0) continue;
      choose(pair, choice);
      pairs_.push_back(pair);
      if (random.chance(0.5)) break;
    }
    return !pairs_.empty() && match_lightpaths(random, climate, link);
  }

  /// Draws new choices for a few pairs that meet, and may then move traffic off them.
  bool change_choices_at_a_node(Random& random, const Climate& climate) {
    const auto seed = Rerouting<U>::any_strand(upper_.sheet(), random);
    if (!seed) return false;
    LinkId pair = random.pick(upper_.sheet().layout()[*seed].path);
    for (std::size_t left = random.chance(0.5) ? 1 : 2 + random.below(4); left > 0; --left) {
      const auto [least, greatest] = upper().choices(pair);
      choose(pair, least + static_cast<int>(random.below(greatest - least + 1)));
      pair = Rerouting<U>::any_link_near(upper().graph(), pair, random);
    }
    if (choice_log_.empty()) return false;
    upper_.rerouting().begin(random, above(climate));
    if (has_free_chains_ && random.chance(0.6)) {
      for (std::size_t left = 1 + random.below(6); left > 0; --left)
        upper_.rerouting().lower(upper_.sheet(), random, random.pick(choice_log_).first);
    }
    list_changed_pairs();
    return match_lightpaths(random, climate, std::nullopt);
  }

  /// A pair's toll is what its last lightpath cost. A high one keeps traffic away, and so would
  /// never be corrected, though the fibers may have room by now.
  void waive_a_toll(Random& random) {
    upper().set_toll(LinkId(random.below(best_choices_.size())), 0);
  }

  /// Forces traffic off a pair, and may then let a pair nearby save a lightpath.
  bool make_detours(Random& random, const Climate& climate) {
    const auto seed = Rerouting<U>::any_strand(upper_.sheet(), random);
    if (!seed) return false;
    const LinkId pair = random.pick(upper_.sheet().layout()[*seed].path);
    bool has_moved = false;
    for (std::size_t left = 1 + random.below(3); left > 0; --left)
      has_moved = force_detour(upper_.sheet(), pair, random) || has_moved;
    if (!has_moved || !upper().is_valid()) return false;
    upper_.rerouting().begin(random, above(climate));
    if (random.chance(0.4))
      upper_.rerouting().lower(upper_.sheet(), random,
                               Rerouting<U>::any_link_near(upper().graph(), pair, random));
    return true;
  }

  void list_changed_pairs() {
    for (const auto& [pair, before] : choice_log_) touched_.note(pair);
    for (const auto& shift : upper_.sheet().layout().journal()) {
      for (const LinkId pair : upper_.sheet().layout()[shift.strand].path) touched_.note(pair);
    }
    pairs_.clear();
    touched_.drain([this](LinkId pair) { pairs_.push_back(pair); });
  }

  /// Drops and adds lightpaths until each of `pairs_` has what it needs.
  bool match_lightpaths(Random& random, const Climate& climate, std::optional<LinkId> relieve) {
    if (!upper().is_valid()) return false;
    Worksheet<OpticalLedger>& sheet = optical_.sheet();
    Rerouting<OpticalLedger>& rerouting = optical_.rerouting();
    rerouting.begin(random, climate);
    for (const LinkId pair : pairs_) drop_lightpaths(sheet, pair, -lack(pair), random, relieve);
    if (upper_.score().is_complete() && !was_incomplete() && energy(climate) > climate.ceiling &&
        !(score() < best_score()))
      return false;

    for (const LinkId pair : pairs_) {
      const Amount wanted = lack(pair);
      if (wanted == 0) continue;
      const Money before = sheet.ledger().cost();
      const bool fits = add_lightpaths(pair, random) == 0;
      constexpr double kDiscouragement = 100;
      upper().set_toll(pair, fits ? std::max(quote(sheet.ledger().cost() - before), 0.0) /
                                        static_cast<Quote>(wanted)
                                  : kDiscouragement * seeds_->tolls[pair]);
      if (!fits) return false;
    }
    const Amount lightpaths = sheet.layout().routed();
    rerouting.relieve(sheet, random, below(climate));
    return sheet.layout().routed() == lightpaths;
  }

  [[nodiscard]] bool was_incomplete() const { return !best_score().is_complete(); }

  /// Returns how many found no way.
  Amount add_lightpaths(LinkId pair, Random& random) {
    const DemandId demand = OpticalProblem::demand_of(pair);
    optical_.rerouting().suggest(optical_.sheet().ledger(), demand, seeds_->ways[pair]);
    return optical_.rerouting().place(optical_.sheet(), random, demand, lack(pair));
  }

  /// Makes the layers agree. Traffic gives way where lightpaths cannot be had.
  void reconcile() {
    Random random(0);
    optical_.rerouting().begin(random, {});
    const auto& layout = upper_.sheet().layout();
    for (bool has_dropped = true; std::exchange(has_dropped, false);) {
      for (const LinkId pair : best_choices_.ids())
        drop_lightpaths(optical_.sheet(), pair, -lack(pair), random);
      for (const LinkId pair : best_choices_.ids()) {
        if (lack(pair) > 0 && add_lightpaths(pair, random) > 0) choose_best(pair, 1e6);
        while (!layout.users(pair).empty() && (lack(pair) > 0 || !upper().is_valid())) {
          const StrandId strand = layout.users(pair).back().strand;
          const double share =
              static_cast<double>(lack(pair) - 1) / static_cast<double>(upper().lightpaths(pair));
          const Amount amount =
              std::max(static_cast<Amount>(share * static_cast<double>(layout.load(pair))),
                       upper().surplus(pair, layout[strand].demand));
          upper_.sheet().shift(strand, -std::min(amount, layout[strand].amount));
          has_dropped = true;
        }
        has_dropped = has_dropped || lack(pair) < 0;
      }
    }
  }

  const Seeds* seeds_;
  RouteSpace<U> upper_;
  RouteSpace<OpticalLedger> optical_;
  bool has_free_chains_ = false;
  Quote warmest_above_ = kNoQuote;
  std::vector<std::pair<LinkId, int>> choice_log_;  ///< The move's changes, with the old choices.
  PerLink<int> best_choices_;
  ChangeList<LinkId> changed_choices_;
  ChangeList<LinkId> touched_;
  std::vector<LinkId> pairs_;  ///< Whose lightpaths the move may have to change.
};

}  // namespace wdmplan::lightpath
