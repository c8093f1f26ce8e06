#pragma once

#include "cost/unrouted_diagnosis.hpp"
#include "heuristics/construct/constructive.hpp"
#include "heuristics/models/lightpath/diagnosis.hpp"
#include "heuristics/models/lightpath/neighbourhood.hpp"
#include "heuristics/models/lightpath/translation.hpp"
#include "heuristics/models/lightpath/warm_start.hpp"
#include "heuristics/route_search/first_routes.hpp"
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
        initial_routes_(task.optical, task.is_direct, control),
        k_(default_k(task.optical.graph().node_count(), task.optical.protection())) {}

  SolveResult<LightpathSolution> run(const MakeBound& make_bound) && {
    const bool searches = !is_constructive(settings_.algorithm);
    const std::optional<TwoLayerRouting> start = searches ? given_start() : std::nullopt;
    const bool resumes = start.has_value();
    TwoLayerNeighbourhood<Upper> neighbourhood = neighbourhood_of(start ? *start : build());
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
    return {empty(), task_.optical, initial_routes_, layers, control_.with_share_of_time(0.25)};
  }

  /// Returns false if a demand needs a direct lightpath, and its ends are too far apart.
  [[nodiscard]] bool is_routable() const {
    return !task_.is_direct || std::ranges::all_of(task_.demands, [this](const Demand& demand) {
      return demand.amount == 0 || task_.optical.pair_of(demand.from, demand.to, demand.rate);
    });
  }

  TwoLayerRouting build() {
    const Control control = control_.without_costs();
    if (!is_constructive(settings_.algorithm))
      return with_lightpaths({FirstRoutes(empty(greedy_options(settings_)), control).build()},
                             control);
    const auto make_evaluator = [this](const RouterOptions& options) { return empty(options); };
    return with_lightpaths(
        {construct(make_evaluator, k_, settings_, control.with_share_of_time(0.5), result_.notes)
             .routes},
        control);
  }

  /// Returns the links that one path search for each demand may visit.
  [[nodiscard]] std::size_t work_of_one_pass() const {
    return task_.demands.size() * task_.optical.overlay().link_count();
  }

  SearchResult<TwoLayerRouting> search(TwoLayerNeighbourhood<Upper> neighbourhood, bool resumes,
                                       const MakeBound& make_bound) {
    Settings settings = settings_;
    if (task_.pack && !resumes && !control_.is_late(work_of_one_pass()))
      try_packing(neighbourhood, settings);
    const MakeBound bound_if_routable = [&](const Control& control) {
      return is_routable() ? make_bound(control) : nullptr;
    };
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
    TwoLayerNeighbourhood<Upper> candidate =
        neighbourhood_of(with_lightpaths(std::move(packed), control_));
    if (first < candidate.score()) return;
    neighbourhood = std::move(candidate);
    neighbourhood.preserve_packing(kTwoLayer.packed_temperature_limit *
                                   task_.params.end_temperature);
  }

  /// Routes the lightpaths that a plan's traffic needs.
  TwoLayerRouting with_lightpaths(TwoLayerRouting layers, const Control& control) {
    layers.lightpaths = route_lightpaths(
        task_.optical, initial_routes_, wanted_lightpaths(evaluate(empty(), layers)), k_, settings_,
        control.with_share_of_time(0.95), result_.notes);
    result_.notes.erase(std::ranges::unique(result_.notes).begin(), result_.notes.end());
    return layers;
  }

  /// Returns the plan that the user gave to start from, if the search can use it.
  std::optional<TwoLayerRouting> given_start() {
    const std::any& details = settings_.start_details;
    if (const auto* whole = std::any_cast<LightpathSolution>(&details))
      return resume(empty(), task_.optical, task_.demands, *whole);
    if (const auto* part = std::any_cast<PartialSolution>(&details))
      return complete(empty(), task_.optical, task_.demands, *part, initial_routes_, control_);
    if (!settings_.start.empty())
      result_.notes.emplace_back(
          "The start plan is not used, as its traffic rides no lightpaths of this architecture.");
    return std::nullopt;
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
    if (control_.was_cut_off()) {
      result_.unrouted = list_untried(missing);
      return;
    }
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
