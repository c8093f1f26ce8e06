#pragma once

#include "heuristics/models/lightpath/detour.hpp"
#include "heuristics/models/lightpath/initial_routes.hpp"
#include "heuristics/models/lightpath/params.hpp"
#include "heuristics/models/lightpath/two_layer_routing.hpp"
#include "heuristics/route_search/route_neighbourhood.hpp"

namespace wdmplan::lightpath {

/// The annealing moves of a plan with two layers: traffic is routed over lightpaths, and lightpaths
/// over fibers. A "pair" is two nodes that lightpaths can join. Its "equipment mix" is one of the
/// ways to hold its traffic, such as more muxponders and fewer lightpaths.
///
/// A move in the optical layer only reroutes lightpaths. A move in the traffic layer reroutes
/// traffic or changes equipment mixes, and lightpaths are then dropped and added to match.
template <OverlayEvaluator Upper>
class TwoLayerNeighbourhood {
 public:
  using Best = TwoLayerRouting;

  /// Each layer of the start must be valid by itself. Traffic that finds no lightpaths is dropped.
  TwoLayerNeighbourhood(Upper empty, const OpticalProblem& problem,
                        const InitialLightpathRoutes& initial_routes, const TwoLayerRouting& start,
                        const Control& control)
      : initial_routes_(&initial_routes),
        traffic_(std::move(empty), start.virtual_routes, kTraffic),
        optical_(OpticalEvaluator(problem), start.lightpaths, "lightpaths"),
        best_mixes_(problem.overlay().link_count()),
        changed_mixes_(best_mixes_.size()),
        touched_(best_mixes_.size()) {
    for (const LinkId pair : start.equipment_mixes.ids())
      set_mix(pair, start.equipment_mixes[pair]);
    for (const DemandId id : IdRange<DemandId>(upper().demand_count())) {
      if (upper().amount(id) > 0 && upper().request(id).pin_count() == 0)
        has_unpinned_traffic_ = true;
    }
    reconcile_layers(control);
    commit();
  }

  [[nodiscard]] std::size_t decisions() const {
    if (traffic_.decisions() == 0) return 0;
    return 2 * (upper().demand_count() + optical_.state().evaluator().graph().link_count());
  }
  [[nodiscard]] std::size_t memory_use() const {
    return traffic_.memory_use() + optical_.memory_use();
  }
  [[nodiscard]] Score score() const {
    return {traffic_.score().unrouted, upper().cost() + optical_.state().evaluator().cost()};
  }
  [[nodiscard]] CostEstimate energy(const MoveContext& context) const {
    return traffic_.energy(traffic_context(context)) + optical_.energy(context);
  }

  /// Preserves a tight packing of the traffic during the first cooling cycles: it is rerouted only
  /// up to the given temperature, and its cost steps are not smoothed.
  void preserve_packing(CostEstimate temperature) { traffic_temperature_limit_ = temperature; }

  Move make_move(Random& random, const MoveContext& context) {
    if (context.cycle >= kTwoLayer.cycles_to_preserve_packing)
      traffic_temperature_limit_ = kInfiniteCost;
    const double draw = random.uniform();
    if (draw < kTwoLayer.mix_move_share / 2)
      return {{kTraffic, "change mixes on a link"}, change_mixes_on_a_link(random, context)};
    if (draw < kTwoLayer.mix_move_share)
      return {{kTraffic, "change mixes at a node"}, change_mixes_at_a_node(random, context)};
    const bool may_move_traffic =
        (has_unpinned_traffic_ && context.temperature <= traffic_temperature_limit_) ||
        !score().is_complete();
    return may_move_traffic && draw <= kTwoLayer.mix_move_share + kTwoLayer.traffic_move_share
               ? move_traffic(random, context)
               : move_lightpaths(random, context);
  }

  void commit() {
    for (const auto& [pair, before] : mix_log_) changed_mixes_.note(pair);
    mix_log_.clear();
    const Score now = score();
    optical_.commit(now);
    if (!traffic_.commit(now)) return;
    changed_mixes_.drain([this](LinkId pair) { best_mixes_[pair] = upper().equipment_mix(pair); });
  }

  void roll_back() {
    optical_.roll_back();
    traffic_.roll_back();
    for (; !mix_log_.empty(); mix_log_.pop_back())
      upper().set_equipment_mix(mix_log_.back().first, mix_log_.back().second);
  }

  [[nodiscard]] Score best_score() const { return traffic_.best_score(); }
  [[nodiscard]] TwoLayerRouting take_best() && {
    const Score best = best_score();
    return {std::move(traffic_).take_best().routes, std::move(optical_).take_best().routes,
            std::move(best_mixes_), best};
  }

 private:
  static constexpr std::string_view kTraffic = "traffic";

  [[nodiscard]] Upper& upper() { return traffic_.state().evaluator(); }
  [[nodiscard]] const Upper& upper() const { return traffic_.state().evaluator(); }
  [[nodiscard]] const FlowTable<Route>& traffic() const { return traffic_.state().flow_table(); }
  [[nodiscard]] const FlowTable<Route>& lightpaths() const { return optical_.state().flow_table(); }

  /// Return the context of one layer, whose acceptance threshold excludes the other layer's energy.
  [[nodiscard]] MoveContext traffic_context(MoveContext context) const {
    context.acceptance_threshold -= optical_.energy(context);
    if (!std::isinf(traffic_temperature_limit_)) context.smoothing_width = 0;
    context.hop_penalty *= kTwoLayer.hop_penalty_on_traffic;
    context.price_noise = 0;
    return context;
  }
  [[nodiscard]] MoveContext optical_context(MoveContext context) const {
    context.acceptance_threshold -= traffic_.energy(traffic_context(context));
    return context;
  }

  /// Returns how many lightpaths a pair needs and does not have; negative if it has too many.
  [[nodiscard]] Amount shortfall(LinkId pair) const {
    return upper().lightpaths(pair) - lightpaths().routed(OpticalProblem::demand_of(pair));
  }

  Move move_lightpaths(Random& random, const MoveContext& context) {
    const Amount count = lightpaths().routed();
    const Move move = optical_.make_move(random, optical_context(context));
    return {move.kind, move.is_valid && lightpaths().routed() == count};
  }

  Move move_traffic(Random& random, const MoveContext& context) {
    const double scale =
        std::min(1.0, kTwoLayer.pairs_at_full_chance / static_cast<double>(best_mixes_.size()));
    if (random.chance(scale)) reset_one_cost_estimate(random);
    const Move move = random.chance(kTwoLayer.detour_chance * scale)
                          ? Move{{kTraffic, "force a detour"}, make_detours(random, context)}
                          : traffic_.make_move(random, traffic_context(context));
    if (!move.is_valid) return move;
    list_changed_pairs();
    if (!random.chance(kTwoLayer.keep_mixes_chance)) {
      const double lightpath_weight = 2 * random.uniform();
      for (const LinkId pair : pairs_) {
        if (shortfall(pair) != 0 || upper().equipment_mix(pair) != 0)
          choose_cheapest_mix(pair, lightpath_weight);
      }
    }
    return {move.kind, match_lightpaths(random, context)};
  }

  /// Resets the estimated lightpath cost of one random pair to zero. An estimate is updated only
  /// when a lightpath is added there, so a pair that was once expensive would never be tried again.
  void reset_one_cost_estimate(Random& random) {
    upper().set_lightpath_cost_estimate(LinkId(random.below(best_mixes_.size())), 0);
  }

  /// Forces traffic off a pair, and may then try to save a lightpath on a pair nearby.
  bool make_detours(Random& random, const MoveContext& context) {
    const auto seed = random_flow(traffic_.state(), random);
    if (!seed) return false;
    const LinkId pair = random.pick(traffic()[*seed].path);
    bool has_moved = false;
    for (std::size_t left = 1 + random.below(kTwoLayer.most_detours); left > 0; --left)
      has_moved = force_detour(traffic_.state(), pair, random) || has_moved;
    if (!has_moved || !upper().is_valid()) return false;
    traffic_.ruin_and_recreate().begin(random, traffic_context(context));
    if (random.chance(kTwoLayer.shed_after_detour_chance))
      traffic_.ruin_and_recreate().shed_step(traffic_.state(), random,
                                             random_link_near(upper().graph(), pair, random));
    return true;
  }

  void set_mix(LinkId pair, int mix) {
    if (mix == upper().equipment_mix(pair)) return;
    mix_log_.emplace_back(pair, upper().equipment_mix(pair));
    upper().set_equipment_mix(pair, mix);
  }

  /// Sets a pair's cheapest mix, where each lightpath also costs a multiple of its usual fiber
  /// cost.
  void choose_cheapest_mix(LinkId pair, double lightpath_weight) {
    const auto [least, greatest] = upper().equipment_mixes(pair);
    const int before = upper().equipment_mix(pair);
    std::pair<CostEstimate, int> best{kInfiniteCost, 0};
    for (int mix = least; mix <= greatest && least < greatest; ++mix) {
      upper().set_equipment_mix(pair, mix);
      const CostEstimate price =
          as_estimate(upper().cost()) + lightpath_weight * initial_routes_->lightpath_costs[pair] *
                                            static_cast<CostEstimate>(upper().lightpaths(pair));
      if (upper().is_valid() && price < best.first) best = {price, mix};
    }
    if (least < greatest) upper().set_equipment_mix(pair, before);
    set_mix(pair, best.second);
  }

  /// Changes, in one direction, the mixes of a few pairs whose lightpaths share a fiber link.
  /// Together they may free a whole fiber.
  bool change_mixes_on_a_link(Random& random, const MoveContext& context) {
    const auto seed = random_flow(optical_.state(), random);
    if (!seed) return false;
    const LinkId link = random_link_of(lightpaths()[*seed], random);
    const int direction = random.coin() ? 1 : -1;
    pairs_.clear();
    for (std::size_t left = 1 + random.below(kTwoLayer.most_mixes_on_a_link); left > 0; --left) {
      const FlowId flow = random.pick(lightpaths().users(link)).flow;
      const LinkId pair = OpticalProblem::pair_of(lightpaths()[flow].demand);
      const auto [least, greatest] = upper().equipment_mixes(pair);
      const int change = direction * static_cast<int>(1 + random.below(2));
      const int mix = std::clamp(upper().equipment_mix(pair) + change, least, greatest);
      if (mix == upper().equipment_mix(pair) || std::ranges::count(pairs_, pair) > 0) continue;
      set_mix(pair, mix);
      pairs_.push_back(pair);
      if (random.coin()) break;
    }
    return !pairs_.empty() && match_lightpaths(random, context, link);
  }

  /// Draws new mixes for a few pairs that share nodes, and may then move traffic off them.
  bool change_mixes_at_a_node(Random& random, const MoveContext& context) {
    const auto seed = random_flow(traffic_.state(), random);
    if (!seed) return false;
    LinkId pair = random.pick(traffic()[*seed].path);
    std::size_t count = random.coin() ? 1 : 2 + random.below(kTwoLayer.most_more_mixes_at_a_node);
    for (; count > 0; --count) {
      const auto [least, greatest] = upper().equipment_mixes(pair);
      set_mix(pair, least + static_cast<int>(random.below(greatest - least + 1)));
      pair = random_link_near(upper().graph(), pair, random);
    }
    if (mix_log_.empty()) return false;
    traffic_.ruin_and_recreate().begin(random, traffic_context(context));
    if (has_unpinned_traffic_ && random.chance(kTwoLayer.shed_after_mix_chance)) {
      for (count = 1 + random.below(kTwoLayer.most_sheds_after_mix); count > 0; --count)
        traffic_.ruin_and_recreate().shed_step(traffic_.state(), random,
                                               random.pick(mix_log_).first);
    }
    list_changed_pairs();
    return match_lightpaths(random, context);
  }

  void list_changed_pairs() {
    for (const auto& [pair, before] : mix_log_) touched_.note(pair);
    for (const auto& shift : traffic().journal()) {
      for (const LinkId pair : traffic()[shift.flow].path) touched_.note(pair);
    }
    pairs_.clear();
    touched_.drain([this](LinkId pair) { pairs_.push_back(pair); });
  }

  /// Drops and adds lightpaths until each of `pairs_` has as many as its traffic needs. Those on
  /// the fiber link `drop_first` are dropped first. Returns false if some lightpath finds no route.
  bool match_lightpaths(Random& random, const MoveContext& context,
                        std::optional<LinkId> drop_first = std::nullopt) {
    if (!upper().is_valid()) return false;
    RouteSearchState<OpticalEvaluator>& state = optical_.state();
    optical_.ruin_and_recreate().begin(random, context);
    for (const LinkId pair : pairs_)
      drop_lightpaths(state, pair, -shortfall(pair), random, drop_first);
    // Adding lightpaths only adds cost, so a move that is too dear already can give up.
    if (traffic_.score().is_complete() && best_score().is_complete() &&
        energy(context) > context.acceptance_threshold && !(score() < best_score()))
      return false;

    for (const LinkId pair : pairs_) {
      const Amount wanted = shortfall(pair);
      if (wanted == 0) continue;
      const Money before = state.evaluator().cost();
      if (add_lightpaths(pair, random) > 0) {
        upper().set_lightpath_cost_estimate(
            pair, kTwoLayer.blocked_pair_factor * initial_routes_->lightpath_costs[pair]);
        return false;
      }
      const CostEstimate paid = std::max(as_estimate(state.evaluator().cost() - before), 0.0);
      upper().set_lightpath_cost_estimate(pair, paid / static_cast<CostEstimate>(wanted));
    }
    const Amount count = lightpaths().routed();
    optical_.ruin_and_recreate().follow_up(state, random, optical_context(context));
    return lightpaths().routed() == count;
  }

  /// Routes the lightpaths that a pair lacks, and returns how many found no route.
  Amount add_lightpaths(LinkId pair, Random& random) {
    const DemandId demand = OpticalProblem::demand_of(pair);
    RuinAndRecreate<OpticalEvaluator>& moves = optical_.ruin_and_recreate();
    moves.suggest(optical_.state().evaluator(), demand, initial_routes_->connections[pair]);
    return moves.insert(optical_.state(), random, demand, shortfall(pair));
  }

  /// Gives each pair exactly the lightpaths that its traffic needs. Where they cannot be routed, it
  /// takes the mix with the fewest lightpaths, and then drops traffic. Once it is late, it routes
  /// no more lightpaths.
  void reconcile_layers(const Control& control) {
    constexpr double kFewestLightpaths = 1e6;
    auto may_search = [&, work = std::size_t{0}]() mutable {
      work += optical_.state().evaluator().graph().link_count();
      return !control.is_late(work);
    };
    Random random(0);
    optical_.ruin_and_recreate().begin(random, {});
    for (bool has_dropped = true; std::exchange(has_dropped, false);) {
      for (const LinkId pair : best_mixes_.ids())
        drop_lightpaths(optical_.state(), pair, -shortfall(pair), random);
      for (const LinkId pair : best_mixes_.ids()) {
        if (shortfall(pair) > 0 && (!may_search() || add_lightpaths(pair, random) > 0))
          choose_cheapest_mix(pair, kFewestLightpaths);
        while (!traffic().users(pair).empty() && (shortfall(pair) > 0 || !upper().is_valid())) {
          drop_some_traffic(pair);
          has_dropped = true;
        }
        has_dropped = has_dropped || shortfall(pair) < 0;
      }
    }
  }

  /// Takes traffic off a pair's last flow: at least enough to save one lightpath, if it has that
  /// much.
  void drop_some_traffic(LinkId pair) {
    const FlowId flow = traffic().users(pair).back().flow;
    const double share =
        static_cast<double>(shortfall(pair) - 1) / static_cast<double>(upper().lightpaths(pair));
    const Amount amount =
        std::max(static_cast<Amount>(share * static_cast<double>(traffic().load(pair))),
                 upper().surplus(pair, traffic()[flow].demand));
    traffic_.state().shift(flow, -std::min(amount, traffic()[flow].amount));
  }

  const InitialLightpathRoutes* initial_routes_;
  RouteNeighbourhood<Upper> traffic_;
  RouteNeighbourhood<OpticalEvaluator> optical_;
  bool has_unpinned_traffic_ = false;
  CostEstimate traffic_temperature_limit_ = kInfiniteCost;

  std::vector<std::pair<LinkId, int>>
      mix_log_;  ///< The move's changed pairs, with their old mixes.
  PerLink<int> best_mixes_;
  ChangeList<LinkId> changed_mixes_;  ///< Since the best plan was last saved.
  ChangeList<LinkId> touched_;
  std::vector<LinkId> pairs_;  ///< Whose lightpaths the move may have to change.
};

}  // namespace wdmplan::lightpath
