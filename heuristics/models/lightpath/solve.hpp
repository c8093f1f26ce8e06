#pragma once

#include "heuristics/construct/constructive.hpp"
#include "heuristics/models/lightpath/diagnosis.hpp"
#include "heuristics/models/lightpath/neighbourhood.hpp"
#include "heuristics/models/lightpath/translation.hpp"
#include "heuristics/route_search/neighbourhood_chain.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::lightpath {

/// A two-layer model's problem, as far as the algorithms must know it.
template <OverlayEvaluator Upper>
struct TwoLayerTask {
  const OpticalProblem& optical;
  const PerDemand<Demand>& demands;  ///< The scenario's.
  bool is_direct;                    ///< Each demand rides lightpaths from end to end.
  std::string_view switch_key;       ///< The catalog's key for the optical switches.
  std::function<Upper(const PerLink<CostEstimate>& lightpath_costs, const RouterOptions&)>
      make_evaluator;
  /// If the model has one: a search of its own for good routes over the overlay, at these tolls.
  std::function<std::vector<Route>(const PerLink<CostEstimate>&, const Settings&, const Control&)>
      pack;
  /// If the model has one: a search of its own that goes on from the best complete plan.
  std::function<SearchResult<TwoLayerRouting>(const InitialLightpathRoutes&, TwoLayerRouting,
                                              const MakeBound&, const Settings&, const Control&)>
      refine;
};

/// Runs any algorithm on two layers.
///
/// The four heuristics run twice: on the traffic, where a lightpath pays its share of the fibers,
/// and then on the lightpaths. The search starts from Greedy's plan.
template <OverlayEvaluator Upper>
class TwoLayerSolver {
 public:
  TwoLayerSolver(const TwoLayerTask<Upper>& task, const Settings& settings, const Control& control)
      : task_(task),
        settings_(settings),
        control_(control),
        initial_routes_(task.optical),
        k_(default_k(task.optical.graph().node_count(), task.optical.protection())) {}

  SolveResult<LightpathSolution> run(const MakeBound& make_bound) && {
    const auto* start = std::any_cast<LightpathSolution>(&settings_.start_details);
    const bool searches = !is_constructive(settings_.algorithm);
    const bool resumes = searches && start != nullptr;
    const TwoLayerRouting layers =
        resumes ? resume(*start) : build(searches ? Algorithm::greedy : settings_.algorithm);
    TwoLayerNeighbourhood<Upper> neighbourhood = neighbourhood_of(layers);
    auto [best, bound] = searches
                             ? search(std::move(neighbourhood), resumes, make_bound)
                             : SearchResult<TwoLayerRouting>{std::move(neighbourhood).take_best()};
    result_.lower_bound = bound;
    finish(std::move(best));
    return std::move(result_);
  }

 private:
  [[nodiscard]] Upper empty(const RouterOptions& router_options = {}) const {
    return task_.make_evaluator(initial_routes_.lightpath_costs, router_options);
  }

  [[nodiscard]] TwoLayerNeighbourhood<Upper> neighbourhood_of(const TwoLayerRouting& layers) const {
    return {empty(), task_.optical, initial_routes_, layers};
  }

  [[nodiscard]] bool is_routable() const {
    return !task_.is_direct || std::ranges::all_of(task_.demands, [this](const Demand& demand) {
      return demand.amount == 0 || task_.optical.pair_of(demand.from, demand.to);
    });
  }

  TwoLayerRouting build(Algorithm algorithm) {
    Settings settings = settings_;
    settings.algorithm = algorithm;
    const Control control = control_.without_costs();
    return with_lightpaths(
        {construct([this](const RouterOptions& router_options) { return empty(router_options); },
                   k_, settings, control.with_share_of_time(0.5), result_.notes)
             .routes},
        settings, control);
  }

  SearchResult<TwoLayerRouting> search(TwoLayerNeighbourhood<Upper> neighbourhood, bool resumes,
                                       const MakeBound& make_bound) {
    Settings rest = settings_;
    const bool is_warm_start = resumes || (task_.pack && try_packing(neighbourhood, rest));
    std::shared_ptr<FiberBound> bound;
    const MakeBound shared_bound = [&] {
      // Without a pair, a direct demand is no part of the layers, and no plan is complete.
      if (!bound && is_routable()) bound = make_bound();
      return bound;
    };
    const auto walk = [&](TwoLayerNeighbourhood<Upper> from, double share) {
      return anneal(std::move(from), is_warm_start, shared_bound, take_share(rest, share),
                    control_.with_share_of_time(share));
    };
    if (!task_.refine) return walk(std::move(neighbourhood), 1);

    TwoLayerRouting first = walk(std::move(neighbourhood), 0.5).best;
    if (!first.score.is_complete()) return walk(neighbourhood_of(first), 1);
    SearchResult<TwoLayerRouting> annealed =
        task_.refine(initial_routes_, std::move(first), shared_bound, rest, control_);
    annealed.best = neighbourhood_of(annealed.best)
                        .take_best();  // Drops lightpaths that the flow leaves empty.
    return annealed;
  }

  /// Settings with a share of the iterations, which the others lose.
  static Settings take_share(Settings& settings, double share) {
    Settings own = settings;
    if (settings.iterations) {
      settings.iterations =
          static_cast<std::int64_t>((1 - share) * static_cast<double>(*own.iterations));
      *own.iterations -= *settings.iterations;
    }
    return own;
  }

  /// Takes the model's own packing, and its share of the budget, unless Greedy's plan is better.
  /// Returns whether the search should polish the plan before it shakes it up.
  bool try_packing(TwoLayerNeighbourhood<Upper>& neighbourhood, Settings& settings) {
    // On a handful of pairs the packing is quick, and the search over both layers can better it.
    const bool is_small = initial_routes_.lightpath_costs.size() <= kFewPairs;
    const double share = is_small ? 0.1 : 0.65;
    const Score first = neighbourhood.score();
    control_.report({"search", std::nullopt, first.cost, first.unrouted});
    Settings own = take_share(settings, share);
    TwoLayerRouting packed{task_.pack(initial_routes_.lightpath_costs, own,
                                      control_.without_costs().with_share_of_time(share))};
    if (packed.virtual_routes.empty()) return false;
    own.algorithm = Algorithm::greedy;
    TwoLayerNeighbourhood<Upper> rival =
        neighbourhood_of(with_lightpaths(std::move(packed), own, control_));
    if (first < rival.score()) return false;
    neighbourhood = std::move(rival);
    if (!is_small) neighbourhood.spare_the_packing();
    return is_small;
  }

  TwoLayerRouting with_lightpaths(TwoLayerRouting layers, const Settings& settings,
                                  const Control& control) {
    const Upper upper = evaluate(empty(), layers);
    PerDemand<Amount> wanted;
    for (const LinkId pair : upper.graph().links()) wanted.push_back(upper.lightpaths(pair));
    const auto make_optical = [&](const RouterOptions& router_options) {
      return OpticalEvaluator(task_.optical, &wanted, router_options);
    };
    layers.lightpaths =
        construct(make_optical, k_, settings, control.with_share_of_time(0.95), result_.notes)
            .routes;
    result_.notes.erase(std::ranges::unique(result_.notes).begin(), result_.notes.end());
    return layers;
  }

  /// Gives each pair the cheapest choice that its lightpaths hold.
  [[nodiscard]] TwoLayerRouting resume(const LightpathSolution& start) const {
    Upper upper = empty();
    TwoLayerRouting layers{overlay_routes_of(task_.optical, task_.demands, start, upper.unit()),
                           lightpaths_of(task_.optical, start)};
    for (const Route& virtual_route : layers.virtual_routes) upper.add(virtual_route);
    PerLink<Amount> present(upper.graph().link_count());
    for (const Route& route : layers.lightpaths)
      present[OpticalProblem::pair_of(route.demand)] += route.amount;
    for (const LinkId pair : present.ids()) {
      const auto [least, greatest] = upper.equipment_mixes(pair);
      std::tuple<Amount, Money, int> best{std::numeric_limits<Amount>::max(), {}, 0};
      for (int equipment_mix = least; equipment_mix <= greatest; ++equipment_mix) {
        upper.set_equipment_mix(pair, equipment_mix);
        best = std::min(
            best, {std::abs(upper.lightpaths(pair) - present[pair]), upper.cost(), equipment_mix});
      }
      upper.set_equipment_mix(pair, layers.equipment_mixes.emplace_back(std::get<int>(best)));
    }
    return layers;
  }

  void finish(TwoLayerRouting layers) {
    const Upper upper = evaluate(empty(), layers);
    OpticalEvaluator optical(task_.optical);
    for (const Route& route : layers.lightpaths) optical.add(route);
    const auto kinds = [&upper](LinkId pair) { return upper.kinds(pair); };
    result_.solution = {
        make_lightpaths(task_.optical, std::move(layers.lightpaths), kinds),
        make_virtual_routes(task_.optical, task_.demands, layers.virtual_routes, upper.unit())};

    const PerDemand<Amount> missing =
        round_off_shortfalls(task_.demands, result_.solution.virtual_routes);
    std::optional<TwoLayerDiagnosis> reasons;
    for (const DemandId id : missing.ids()) {
      if (missing[id] == 0) continue;
      if (!reasons) {
        reasons.emplace(
            optical, initial_routes_, task_.is_direct, task_.switch_key,
            [&upper](LinkId pair, DemandId demand) { return upper.limit_on(pair, demand); });
      }
      result_.unrouted.push_back({id, missing[id], reasons->explain(id, task_.demands[id])});
    }
  }

  const TwoLayerTask<Upper>& task_;
  const Settings& settings_;
  const Control& control_;
  InitialLightpathRoutes initial_routes_;
  std::size_t k_;
  SolveResult<LightpathSolution> result_;
};

}  // namespace wdmplan::lightpath
