#pragma once

#include "heuristics/construct/constructive.hpp"
#include "heuristics/models/lightpath/diagnosis.hpp"
#include "heuristics/models/lightpath/neighbourhood.hpp"
#include "heuristics/models/lightpath/translation.hpp"
#include "heuristics/route_search/neighbourhood_chain.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::lightpath {

/// What the algorithms need to know about a model with two layers, in which traffic is routed over
/// lightpaths, and lightpaths over fibers. `Upper` prices the traffic layer.
template <OverlayEvaluator Upper>
struct TwoLayerTask {
  const OpticalProblem& optical;
  const PerDemand<Demand>& demands;  ///< The scenario's.
  bool is_direct;                    ///< Each demand rides lightpaths from end to end.
  std::string_view switch_key;       ///< The catalog's key for the optical switches.
  Params params;                     ///< Of the search, as they suit the traffic layer alone.
  std::function<Upper(const PerLink<CostEstimate>& lightpath_costs, const RouterOptions&)>
      make_evaluator;
  /// Optional: the model's own search for a tight packing of traffic into lightpaths, given an
  /// estimate of each node pair's cost per lightpath.
  std::function<std::vector<Route>(const PerLink<CostEstimate>&, const Settings&, const Control&)>
      pack;
};

/// Runs the chosen algorithm on a two-layer model.
///
/// A constructive heuristic runs twice. It first routes the traffic, with each lightpath priced at
/// its share of full fibers, and then routes the lightpaths that this needs. The search starts from
/// Greedy's plan, and anneals both layers together.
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

  /// Returns false if a demand needs a direct lightpath, and its ends are too far apart.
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
    Settings settings = settings_;
    if (task_.pack && !resumes) try_packing(neighbourhood, settings);
    const MakeBound bound_if_routable = [&] { return is_routable() ? make_bound() : nullptr; };
    return anneal(std::move(neighbourhood), two_layer_params(task_.params, task_.optical), resumes,
                  bound_if_routable, settings, control_);
  }

  /// Spends a share of the time and of the iterations on the model's own packing, and continues
  /// from that unless Greedy's plan is better.
  void try_packing(TwoLayerNeighbourhood<Upper>& neighbourhood, Settings& settings) {
    const auto pairs = static_cast<double>(task_.optical.overlay().link_count());
    const double share =
        std::min(kTwoLayer.packing_share_per_pair * pairs, kTwoLayer.most_packing_share);
    const Score first = neighbourhood.score();
    control_.report({"search", std::nullopt, first.cost, first.unrouted});
    Settings own = settings;
    if (settings.iterations) {
      own.iterations = static_cast<std::int64_t>(share * static_cast<double>(*settings.iterations));
      *settings.iterations -= *own.iterations;
    }
    TwoLayerRouting packed{task_.pack(initial_routes_.lightpath_costs, own,
                                      control_.without_costs().with_share_of_time(share))};
    if (packed.virtual_routes.empty()) return;
    own.algorithm = Algorithm::greedy;
    TwoLayerNeighbourhood<Upper> candidate =
        neighbourhood_of(with_lightpaths(std::move(packed), own, control_));
    if (first < candidate.score()) return;
    neighbourhood = std::move(candidate);
    neighbourhood.preserve_packing(kTwoLayer.packed_temperature_limit *
                                   task_.params.end_temperature);
  }

  /// Routes the lightpaths that a plan's traffic needs, with a constructive heuristic.
  TwoLayerRouting with_lightpaths(TwoLayerRouting layers, const Settings& settings,
                                  const Control& control) {
    const Upper upper = evaluate(empty(), layers);
    PerDemand<Amount> wanted;
    for (const LinkId pair : upper.graph().links()) wanted.push_back(upper.lightpaths(pair));
    layers.lightpaths = route_lightpaths(task_.optical, wanted, k_, settings,
                                         control.with_share_of_time(0.95), result_.notes);
    result_.notes.erase(std::ranges::unique(result_.notes).begin(), result_.notes.end());
    return layers;
  }

  /// Converts a saved solution. Each pair gets the cheapest equipment mix whose number of
  /// lightpaths
  /// is nearest to the saved one.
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

  /// Converts the routes to a solution, and explains each demand that is not fully routed.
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
