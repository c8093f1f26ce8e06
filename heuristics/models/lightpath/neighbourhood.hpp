#pragma once

#include "heuristics/models/lightpath/detour.hpp"
#include "heuristics/models/lightpath/initial_routes.hpp"
#include "heuristics/models/lightpath/two_layer_routing.hpp"
#include "heuristics/route_search/route_neighbourhood.hpp"

namespace wdmplan::lightpath {

/// An overlay with no more pairs than this can afford moves that seldom pay.
constexpr std::size_t kFewPairs = 25;

/// Traffic over lightpaths over fibers, under change; see the `Neighbourhood` concept.
///
/// A move in the optical layer reroutes lightpaths. A move above it reroutes traffic or changes a
/// pair's choice, and the optical layer then drops and adds lightpaths to match.
template <OverlayEvaluator Upper>
class TwoLayerNeighbourhood {
 public:
  using Best = TwoLayerRouting;

  /// Each layer of the start must be valid by itself. Traffic that finds no lightpaths is dropped.
  TwoLayerNeighbourhood(Upper empty, const OpticalProblem& problem,
                        const InitialLightpathRoutes& initial_routes, const TwoLayerRouting& start)
      : initial_routes_(&initial_routes),
        upper_(std::move(empty), start.virtual_routes),
        optical_(OpticalEvaluator(problem), start.lightpaths),
        best_mixes_(problem.overlay().link_count()),
        changed_mixes_(best_mixes_.size()),
        touched_(best_mixes_.size()) {
    for (const LinkId pair : start.equipment_mixes.ids()) choose(pair, start.equipment_mixes[pair]);
    for (const DemandId id : IdRange<DemandId>(upper().demand_count()))
      has_unpinned_traffic_ =
          has_unpinned_traffic_ || (upper().amount(id) > 0 && upper().pin_count(id) == 0);
    reconcile();
    commit();
  }

  [[nodiscard]] std::size_t decisions() const {
    if (upper_.decisions() == 0) return 0;
    return 2 * (upper().demand_count() + optical_.state().evaluator().graph().link_count());
  }
  [[nodiscard]] std::size_t memory_use() const {
    return upper_.memory_use() + optical_.memory_use();
  }
  [[nodiscard]] AnnealingParams annealing_params() const {
    const AnnealingParams above = upper_.annealing_params();
    const AnnealingParams below = optical_.annealing_params();
    return {std::max(above.start_temperature, below.start_temperature),
            std::min(above.end_temperature, below.end_temperature), below.hop_penalty};
  }
  [[nodiscard]] Score score() const {
    return {upper_.score().unrouted, upper().cost() + optical_.state().evaluator().cost()};
  }
  [[nodiscard]] CostEstimate energy(const MoveContext& context) const {
    return upper_.energy(above(context)) + optical_.energy(context);
  }

  /// From now on, traffic moves only while it is cold, and its steps stay steps.
  void spare_the_packing() { warmest_above_ = 4 * upper_.annealing_params().end_temperature; }

  bool make_move(Random& random, const MoveContext& context) {
    constexpr double kMixMoves = 0.08;
    constexpr double kMovesAbove = 0.6;  // Those included.
    const double draw = random.uniform();
    if (draw < kMixMoves / 2) return change_mixes_on_a_link(random, context);
    if (draw < kMixMoves) return change_mixes_at_a_node(random, context);
    const bool has_work_above =
        (has_unpinned_traffic_ && context.temperature <= warmest_above_) || !score().is_complete();
    if (!has_work_above || draw > kMovesAbove) {
      const Amount lightpaths = optical_.state().flow_table().routed();
      return optical_.make_move(random, below(context)) &&
             optical_.state().flow_table().routed() == lightpaths;
    }

    const bool is_small = best_mixes_.size() <= kFewPairs;
    if (is_small) reset_one_cost_estimate(random);
    const bool detours = is_small && random.chance(0.25);
    if (!(detours ? make_detours(random, context) : upper_.make_move(random, above(context))))
      return false;
    list_changed_pairs();
    if (random.chance(0.25)) return match_lightpaths(random, context, std::nullopt);
    const double thrift = 2 * random.uniform();
    for (const LinkId pair : pairs_) {
      if (lack(pair) != 0 || upper().equipment_mix(pair) != 0) choose_best(pair, thrift);
    }
    return match_lightpaths(random, context, std::nullopt);
  }

  void commit() {
    for (const auto& [pair, before] : mix_log_) changed_mixes_.note(pair);
    mix_log_.clear();
    const Score now = score();
    optical_.commit(now);
    if (!upper_.commit(now)) return;
    changed_mixes_.drain([this](LinkId pair) { best_mixes_[pair] = upper().equipment_mix(pair); });
  }

  void roll_back() {
    optical_.roll_back();
    upper_.roll_back();
    for (; !mix_log_.empty(); mix_log_.pop_back())
      upper().set_equipment_mix(mix_log_.back().first, mix_log_.back().second);
  }

  [[nodiscard]] Score best_score() const { return upper_.best_score(); }
  [[nodiscard]] TwoLayerRouting take_best() && {
    const Score best = best_score();
    return {std::move(upper_).take_best().routes, std::move(optical_).take_best().routes,
            std::move(best_mixes_), best};
  }

 private:
  [[nodiscard]] Upper& upper() { return upper_.state().evaluator(); }
  [[nodiscard]] const Upper& upper() const { return upper_.state().evaluator(); }

  /// The climate of one layer, in which the other's energy is spent already.
  [[nodiscard]] MoveContext above(MoveContext context) const {
    context.acceptance_threshold -= optical_.energy(context);
    if (!std::isinf(warmest_above_)) context.smoothing_width = 0;
    context.hop_penalty *= 0.5;
    context.price_noise = 0;
    return context;
  }
  [[nodiscard]] MoveContext below(MoveContext context) const {
    context.acceptance_threshold -= upper_.energy(above(context));
    return context;
  }

  /// The lightpaths that a pair needs and does not have; negative if it has too many.
  [[nodiscard]] Amount lack(LinkId pair) const {
    return upper().lightpaths(pair) -
           optical_.state().flow_table().routed(OpticalProblem::demand_of(pair));
  }

  void choose(LinkId pair, int equipment_mix) {
    if (equipment_mix == upper().equipment_mix(pair)) return;
    mix_log_.emplace_back(pair, upper().equipment_mix(pair));
    upper().set_equipment_mix(pair, equipment_mix);
  }

  /// The cheapest choice, where a lightpath costs `thrift` times its usual price below.
  void choose_best(LinkId pair, double thrift) {
    const auto [least, greatest] = upper().equipment_mixes(pair);
    const int before = upper().equipment_mix(pair);
    std::pair<CostEstimate, int> best{kInfiniteCost, 0};
    for (int equipment_mix = least; equipment_mix <= greatest && least < greatest;
         ++equipment_mix) {
      upper().set_equipment_mix(pair, equipment_mix);
      const CostEstimate price =
          as_estimate(upper().cost()) + thrift * initial_routes_->lightpath_costs[pair] *
                                            static_cast<CostEstimate>(upper().lightpaths(pair));
      if (upper().is_valid() && price < best.first) best = {price, equipment_mix};
    }
    if (least < greatest) upper().set_equipment_mix(pair, before);
    choose(pair, best.second);
  }

  /// Changes the choice of a few pairs whose lightpaths share a fiber link.
  bool change_mixes_on_a_link(Random& random, const MoveContext& context) {
    const auto& flow_table = optical_.state().flow_table();
    const auto seed = RuinAndRecreate<OpticalEvaluator>::random_flow(optical_.state(), random);
    if (!seed) return false;
    const LinkId link =
        RuinAndRecreate<OpticalEvaluator>::random_link_of(flow_table[*seed], random);
    const int direction = random.chance(0.5) ? 1 : -1;
    pairs_.clear();
    for (std::size_t left = 1 + random.below(8); left > 0; --left) {
      const LinkId pair =
          OpticalProblem::pair_of(flow_table[random.pick(flow_table.users(link)).flow].demand);
      const auto [least, greatest] = upper().equipment_mixes(pair);
      const int equipment_mix = std::clamp(
          upper().equipment_mix(pair) + direction * static_cast<int>(1 + random.below(2)), least,
          greatest);
      if (equipment_mix == upper().equipment_mix(pair) || std::ranges::count(pairs_, pair) > 0)
        continue;
      choose(pair, equipment_mix);
      pairs_.push_back(pair);
      if (random.chance(0.5)) break;
    }
    return !pairs_.empty() && match_lightpaths(random, context, link);
  }

  /// Draws new choices for a few pairs that meet, and may then move traffic off them.
  bool change_mixes_at_a_node(Random& random, const MoveContext& context) {
    const auto seed = RuinAndRecreate<Upper>::random_flow(upper_.state(), random);
    if (!seed) return false;
    LinkId pair = random.pick(upper_.state().flow_table()[*seed].path);
    for (std::size_t left = random.chance(0.5) ? 1 : 2 + random.below(4); left > 0; --left) {
      const auto [least, greatest] = upper().equipment_mixes(pair);
      choose(pair, least + static_cast<int>(random.below(greatest - least + 1)));
      pair = RuinAndRecreate<Upper>::random_link_near(upper().graph(), pair, random);
    }
    if (mix_log_.empty()) return false;
    upper_.ruin_and_recreate().begin(random, above(context));
    if (has_unpinned_traffic_ && random.chance(0.6)) {
      for (std::size_t left = 1 + random.below(6); left > 0; --left)
        upper_.ruin_and_recreate().lower(upper_.state(), random, random.pick(mix_log_).first);
    }
    list_changed_pairs();
    return match_lightpaths(random, context, std::nullopt);
  }

  /// A pair's toll is what its last lightpath cost. A high one keeps traffic away, and so would
  /// never be corrected, though the fibers may have room by now.
  void reset_one_cost_estimate(Random& random) {
    upper().set_lightpath_cost_estimate(LinkId(random.below(best_mixes_.size())), 0);
  }

  /// Forces traffic off a pair, and may then let a pair nearby save a lightpath.
  bool make_detours(Random& random, const MoveContext& context) {
    const auto seed = RuinAndRecreate<Upper>::random_flow(upper_.state(), random);
    if (!seed) return false;
    const LinkId pair = random.pick(upper_.state().flow_table()[*seed].path);
    bool has_moved = false;
    for (std::size_t left = 1 + random.below(3); left > 0; --left)
      has_moved = force_detour(upper_.state(), pair, random) || has_moved;
    if (!has_moved || !upper().is_valid()) return false;
    upper_.ruin_and_recreate().begin(random, above(context));
    if (random.chance(0.4))
      upper_.ruin_and_recreate().lower(
          upper_.state(), random,
          RuinAndRecreate<Upper>::random_link_near(upper().graph(), pair, random));
    return true;
  }

  void list_changed_pairs() {
    for (const auto& [pair, before] : mix_log_) touched_.note(pair);
    for (const auto& shift : upper_.state().flow_table().journal()) {
      for (const LinkId pair : upper_.state().flow_table()[shift.flow].path) touched_.note(pair);
    }
    pairs_.clear();
    touched_.drain([this](LinkId pair) { pairs_.push_back(pair); });
  }

  /// Drops and adds lightpaths until each of `pairs_` has what it needs.
  bool match_lightpaths(Random& random, const MoveContext& context, std::optional<LinkId> relieve) {
    if (!upper().is_valid()) return false;
    RouteSearchState<OpticalEvaluator>& state = optical_.state();
    RuinAndRecreate<OpticalEvaluator>& ruin_and_recreate = optical_.ruin_and_recreate();
    ruin_and_recreate.begin(random, context);
    for (const LinkId pair : pairs_) drop_lightpaths(state, pair, -lack(pair), random, relieve);
    if (upper_.score().is_complete() && !was_incomplete() &&
        energy(context) > context.acceptance_threshold && !(score() < best_score()))
      return false;

    for (const LinkId pair : pairs_) {
      const Amount wanted = lack(pair);
      if (wanted == 0) continue;
      const Money before = state.evaluator().cost();
      const bool fits = add_lightpaths(pair, random) == 0;
      constexpr double kDiscouragement = 100;
      upper().set_lightpath_cost_estimate(
          pair, fits ? std::max(as_estimate(state.evaluator().cost() - before), 0.0) /
                           static_cast<CostEstimate>(wanted)
                     : kDiscouragement * initial_routes_->lightpath_costs[pair]);
      if (!fits) return false;
    }
    const Amount lightpaths = state.flow_table().routed();
    ruin_and_recreate.relieve(state, random, below(context));
    return state.flow_table().routed() == lightpaths;
  }

  [[nodiscard]] bool was_incomplete() const { return !best_score().is_complete(); }

  /// Returns how many found no way.
  Amount add_lightpaths(LinkId pair, Random& random) {
    const DemandId demand = OpticalProblem::demand_of(pair);
    optical_.ruin_and_recreate().suggest(optical_.state().evaluator(), demand,
                                         initial_routes_->connections[pair]);
    return optical_.ruin_and_recreate().place(optical_.state(), random, demand, lack(pair));
  }

  /// Makes the layers agree. Traffic gives way where lightpaths cannot be had.
  void reconcile() {
    Random random(0);
    optical_.ruin_and_recreate().begin(random, {});
    const auto& flow_table = upper_.state().flow_table();
    for (bool has_dropped = true; std::exchange(has_dropped, false);) {
      for (const LinkId pair : best_mixes_.ids())
        drop_lightpaths(optical_.state(), pair, -lack(pair), random);
      for (const LinkId pair : best_mixes_.ids()) {
        if (lack(pair) > 0 && add_lightpaths(pair, random) > 0) choose_best(pair, 1e6);
        while (!flow_table.users(pair).empty() && (lack(pair) > 0 || !upper().is_valid())) {
          const FlowId flow = flow_table.users(pair).back().flow;
          const double share =
              static_cast<double>(lack(pair) - 1) / static_cast<double>(upper().lightpaths(pair));
          const Amount amount =
              std::max(static_cast<Amount>(share * static_cast<double>(flow_table.load(pair))),
                       upper().surplus(pair, flow_table[flow].demand));
          upper_.state().shift(flow, -std::min(amount, flow_table[flow].amount));
          has_dropped = true;
        }
        has_dropped = has_dropped || lack(pair) < 0;
      }
    }
  }

  const InitialLightpathRoutes* initial_routes_;
  RouteNeighbourhood<Upper> upper_;
  RouteNeighbourhood<OpticalEvaluator> optical_;
  bool has_unpinned_traffic_ = false;
  CostEstimate warmest_above_ = kInfiniteCost;
  std::vector<std::pair<LinkId, int>> mix_log_;  ///< The move's changes, with the old choices.
  PerLink<int> best_mixes_;
  ChangeList<LinkId> changed_mixes_;
  ChangeList<LinkId> touched_;
  std::vector<LinkId> pairs_;  ///< Whose lightpaths the move may have to change.
};

}  // namespace wdmplan::lightpath
