#include "heuristics/models/ip_over_wdm/sizing.hpp"

#include <set>

#include "cost/models/ip_over_wdm/evaluator.hpp"
#include "heuristics/models/ip_over_wdm/cut_table.hpp"
#include "heuristics/models/ip_over_wdm/fit_flow.hpp"
#include "heuristics/route_search/neighbourhood_chain.hpp"
#include "heuristics/route_search/ruin_and_recreate.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

using lightpath::OpticalEvaluator;
using lightpath::OpticalProblem;
using lightpath::TwoLayerRouting;

/// Lightpaths that satisfy every cut, under change; see the `Neighbourhood` concept. A move adds or
/// drops a few, makes up for what the cuts then lack, and drops what they no longer need.
class SizingNeighbourhood {
 public:
  using Best = TwoLayerRouting;

  SizingNeighbourhood(const Problem& problem,
                      const lightpath::InitialLightpathRoutes& initial_routes,
                      TwoLayerRouting start)
      : problem_(&problem),
        initial_routes_(&initial_routes),
        cuts_(problem),
        counts_(initial_routes.lightpath_costs.size()),
        optical_(OpticalEvaluator(problem.optical())),
        ruin_and_recreate_(optical_.evaluator()),
        best_(std::move(start)) {
    const Evaluator upper =
        lightpath::evaluate(Evaluator(problem, initial_routes.lightpath_costs, {}), best_);
    // With no traffic to settle, a cold walk would only stand still.
    const CostEstimate start_temperature =
        std::max(upper.annealing_params().start_temperature,
                 optical_.evaluator().annealing_params().start_temperature);
    params_ = {start_temperature, 0.4 * start_temperature};
    for (const LinkId pair : counts_.ids()) {
      for (std::size_t speed = 0; speed < problem.speeds().size(); ++speed)
        change({pair, speed, upper.counts(pair)[speed]});
    }
    for (const Route& route : best_.lightpaths) optical_.add(route);
    upper_cost_ = upper.cost();
    commit();
  }

  [[nodiscard]] std::size_t decisions() const { return 4 * counts_.size() + 20; }
  [[nodiscard]] std::size_t memory_use() const { return optical_.flow_table().memory_use(); }
  [[nodiscard]] AnnealingParams annealing_params() const { return params_; }
  [[nodiscard]] Score score() const { return {0, upper_cost_ + optical_.evaluator().cost()}; }
  [[nodiscard]] CostEstimate energy(const MoveContext& context) const {
    return as_estimate(upper_cost_) + optical_.energy(context);
  }

  bool make_move(Random& random, const MoveContext& context) {
    constexpr double kOpticalMoves = 0.15;
    if (random.chance(kOpticalMoves)) {
      const Amount lightpaths = optical_.flow_table().routed();
      ruin_and_recreate_.make_any(optical_, random, below(context));
      return optical_.flow_table().routed() == lightpaths;
    }
    disturb(random);
    if (!mend(random)) return false;
    if (random.chance(0.85)) trim(random);
    // Where a speed is no whole number of units, trimming may overshoot.
    return !cuts_.shortest() && price_upper_layer() && match_lightpaths(random, context);
  }

  void commit() {
    optical_.commit();
    log_.clear();
    cost_before_ = upper_cost_;
    if (score() < best_.score && !unfit_.contains(counts_)) record();
  }
  void roll_back() {
    optical_.roll_back();
    for (const Change& done : log_) apply({done.pair, done.speed, -done.count});
    log_.clear();
    upper_cost_ = cost_before_;
  }

  [[nodiscard]] Score best_score() const { return best_.score; }
  [[nodiscard]] TwoLayerRouting take_best() && { return std::move(best_); }

 private:
  struct Change {
    LinkId pair;
    std::size_t speed;
    Amount count;
  };

  [[nodiscard]] const Graph& overlay() const { return problem_->optical().overlay(); }
  [[nodiscard]] MoveContext below(MoveContext context) const {
    context.acceptance_threshold -= as_estimate(upper_cost_);
    return context;
  }
  [[nodiscard]] std::size_t any_speed(Random& random) const {
    return random.below(problem_->speeds().size());
  }
  [[nodiscard]] Amount units_of(std::size_t speed) const {
    return std::max<Amount>(problem_->units_in(speed == 0 ? BySpeed{1, 0} : BySpeed{0, 1}), 1);
  }
  static Amount all_or_some(Amount count, Random& random) {
    return random.chance(0.5)
               ? count
               : 1 + static_cast<Amount>(random.uniform() * static_cast<double>(count));
  }

  void apply(const Change& wanted) {
    BySpeed& counts = counts_[wanted.pair];
    const Amount before = problem_->units_in(counts);
    counts[wanted.speed] += wanted.count;
    cuts_.widen(wanted.pair, problem_->units_in(counts) - before);
  }
  void change(const Change& wanted) {
    if (wanted.count != 0) apply(log_.emplace_back(wanted));
  }

  void disturb(Random& random) {
    LinkId pair(random.below(counts_.size()));
    do {
      const std::size_t speed = any_speed(random);
      const Amount count = counts_[pair][speed];
      if (count == 0 || random.chance(0.15)) {
        change({pair, speed, 1});
      } else {
        change({pair, speed, random.chance(0.5) ? -1 : -all_or_some(count, random)});
      }
      pair = RuinAndRecreate<OpticalEvaluator>::random_link_near(overlay(), pair, random);
    } while (random.chance(0.5));
  }

  bool mend(Random& random) {
    constexpr int kMostRounds = 8;
    const std::size_t favourite = any_speed(random);
    const bool mixes_speeds = random.chance(0.4);
    for (int round = 0; round < kMostRounds; ++round) {
      const std::optional<CutTable::Cut> cut = cuts_.shortest();
      if (!cut) return true;
      LinkId pair = random.pick(cut->pairs);
      if (counts_[pair] == BySpeed{} && random.chance(0.5)) pair = random.pick(cut->pairs);
      const std::size_t speed = mixes_speeds ? any_speed(random) : favourite;
      change({pair, speed, all_or_some(1 + (cut->lack - 1) / units_of(speed), random)});
    }
    return false;
  }

  /// The pairs that the move has widened come last, or it would mostly be undone.
  void trim(Random& random) {
    order_.clear();
    for (const LinkId pair : counts_.ids()) {
      if (counts_[pair] != BySpeed{}) order_.push_back(pair);
    }
    random.shuffle(order_);
    std::ranges::partition(order_, [this](LinkId pair) { return lack(pair) <= 0; });
    for (const LinkId pair : order_) {
      for (std::size_t speed = problem_->speeds().size(); speed-- > 0;) {
        if (const Amount count = counts_[pair][speed]; count > 0)
          change({pair, speed, -std::min(count, cuts_.slack(pair) / units_of(speed))});
      }
    }
  }

  /// False if no router fits a PoP.
  bool price_upper_layer() {
    upper_cost_ = {};
    for (const BySpeed& counts : counts_) upper_cost_ += problem_->price_of(counts);
    for (const NodeId node : problem_->network().nodes.ids()) {
      if (!problem_->is_pop(node)) continue;
      BySpeed ends{};
      for (const Arc arc : overlay().arcs(node)) ends = ends + counts_[arc.link];
      const auto router = problem_->router_for(problem_->own_demand(node), ends);
      if (!router) return false;
      upper_cost_ += router->cost;
    }
    return true;
  }

  [[nodiscard]] Amount lack(LinkId pair) const {
    return counts_[pair][0] + counts_[pair][1] -
           optical_.flow_table().routed(OpticalProblem::demand_of(pair));
  }

  bool match_lightpaths(Random& random, const MoveContext& context) {
    for (const Change& done : log_)
      lightpath::drop_lightpaths(optical_, done.pair, -lack(done.pair), random);
    if (energy(context) > context.acceptance_threshold) return false;
    ruin_and_recreate_.begin(random, context);
    for (const Change& done : log_) {
      const Amount wanted = lack(done.pair);
      if (wanted == 0) continue;
      const DemandId demand = OpticalProblem::demand_of(done.pair);
      if (initial_routes_->connections[done.pair].path.empty()) return false;
      ruin_and_recreate_.suggest(optical_.evaluator(), demand,
                                 initial_routes_->connections[done.pair]);
      if (ruin_and_recreate_.place(optical_, random, demand, wanted) > 0) return false;
    }
    const Amount lightpaths = optical_.flow_table().routed();
    ruin_and_recreate_.relieve(optical_, random, below(context));
    return optical_.flow_table().routed() == lightpaths;
  }

  void record() {
    PerLink<Amount> capacity;
    for (const BySpeed& counts : counts_) capacity.push_back(problem_->units_in(counts));
    auto virtual_routes = fit_flow(overlay(), problem_->overlay_demands(), capacity);
    if (!virtual_routes) {
      unfit_.insert(counts_);
      return;
    }
    best_ = {std::move(*virtual_routes), optical_.flow_table().routes(), {}, score()};
    const Evaluator usual =
        lightpath::evaluate(Evaluator(*problem_, initial_routes_->lightpath_costs, {}), best_);
    for (const LinkId pair : counts_.ids())
      best_.equipment_mixes.push_back(static_cast<int>(counts_[pair][1] - usual.counts(pair)[1]));
  }

  const Problem* problem_;
  const lightpath::InitialLightpathRoutes* initial_routes_;
  AnnealingParams params_;
  CutTable cuts_;
  PerLink<BySpeed> counts_;
  Money upper_cost_;
  Money cost_before_;
  RouteSearchState<OpticalEvaluator> optical_;
  RuinAndRecreate<OpticalEvaluator> ruin_and_recreate_;
  std::vector<Change> log_;  ///< Of the move on trial.
  std::vector<LinkId> order_;
  std::set<PerLink<BySpeed>> unfit_;  ///< Numbers of lightpaths for which no flow was found.
  TwoLayerRouting best_;
};

}  // namespace

bool can_resize(const Problem& problem) {
  std::size_t pops = 0;
  for (const NodeId node : problem.network().nodes.ids()) pops += problem.is_pop(node) ? 1 : 0;
  return problem.has_routers() && pops >= 2 && pops <= CutTable::kMostPops &&
         problem.optical().overlay().link_count() > 0;
}

SearchResult<TwoLayerRouting> resize_lightpaths(
    const Problem& problem, const lightpath::InitialLightpathRoutes& initial_routes,
    TwoLayerRouting start, const lightpath::MakeBound& make_bound, const Settings& settings,
    const Control& control) {
  // A move here is that much quicker than one that reroutes traffic.
  constexpr std::int64_t kMovesPerIteration = 4;
  constexpr std::int64_t kMost = std::numeric_limits<std::int64_t>::max() / kMovesPerIteration;
  Settings own = settings;
  if (own.iterations) own.iterations = kMovesPerIteration * std::min(*own.iterations, kMost);
  return anneal(SizingNeighbourhood(problem, initial_routes, std::move(start)), false, make_bound,
                own, control);
}

}  // namespace wdmplan::ip_over_wdm
