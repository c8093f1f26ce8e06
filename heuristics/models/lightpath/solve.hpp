#pragma once

#include "heuristics/construct/constructive.hpp"
#include "heuristics/models/lightpath/layered_space.hpp"
#include "heuristics/models/lightpath/reasons.hpp"
#include "heuristics/models/lightpath/translation.hpp"
#include "heuristics/route_search/ledger_walker.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::lightpath {

/// A two-layer model's problem, as far as the algorithms must know it.
template <OverlayLedger U>
struct LayeredTask {
  const OpticalProblem& optical;
  const PerDemand<Demand>& demands;  ///< The scenario's.
  bool is_direct;                    ///< Each demand rides lightpaths from end to end.
  std::string_view switch_key;       ///< The catalog's key for the optical switches.
  std::function<U(const PerLink<Quote>& tolls, const Pricing&)> make_ledger;
  /// If the model has one: a search of its own for good routes over the overlay, at these tolls.
  std::function<std::vector<Route>(const PerLink<Quote>&, const Settings&, const Control&)> pack;
  /// If the model has one: a search of its own that goes on from the best complete plan.
  std::function<SearchResult<Layers>(const Seeds&, Layers, const MakeBound&, const Settings&,
                                     const Control&)>
      refine;
};

/// Runs any algorithm on two layers.
///
/// The four heuristics run twice: on the traffic, where a lightpath pays its share of the fibers,
/// and then on the lightpaths. The search starts from Greedy's plan.
template <OverlayLedger U>
class LayeredSolver {
 public:
  LayeredSolver(const LayeredTask<U>& task, const Settings& settings, const Control& control)
      : task_(task),
        settings_(settings),
        control_(control),
        seeds_(task.optical),
        k_(default_k(task.optical.graph().node_count(), task.optical.protection())) {}

  Solution<Blueprint> run(const MakeBound& make_bound) && {
    const auto* start = std::any_cast<Blueprint>(&settings_.start_details);
    const bool searches = !is_constructive(settings_.algorithm);
    const bool resumes = searches && start != nullptr;
    const Layers layers =
        resumes ? resume(*start) : build(searches ? Algorithm::greedy : settings_.algorithm);
    LayeredSpace<U> space = space_of(layers);
    auto [best, bound] = searches ? search(std::move(space), resumes, make_bound)
                                  : SearchResult<Layers>{std::move(space).take_best()};
    solution_.lower_bound = bound;
    finish(std::move(best));
    return std::move(solution_);
  }

 private:
  [[nodiscard]] U empty(const Pricing& pricing = {}) const {
    return task_.make_ledger(seeds_.tolls, pricing);
  }

  [[nodiscard]] LayeredSpace<U> space_of(const Layers& layers) const {
    return {empty(), task_.optical, seeds_, layers};
  }

  [[nodiscard]] bool is_routable() const {
    return !task_.is_direct || std::ranges::all_of(task_.demands, [this](const Demand& demand) {
      return demand.amount == 0 || task_.optical.pair_of(demand.from, demand.to);
    });
  }

  Layers build(Algorithm algorithm) {
    Settings settings = settings_;
    settings.algorithm = algorithm;
    const Control control = control_.without_costs();
    return with_lightpaths({construct([this](const Pricing& pricing) { return empty(pricing); }, k_,
                                      settings, control.with_share_of_time(0.5), solution_.notes)
                                .routes},
                           settings, control);
  }

  SearchResult<Layers> search(LayeredSpace<U> space, bool resumes, const MakeBound& make_bound) {
    Settings rest = settings_;
    const bool is_mature = resumes || (task_.pack && try_packing(space, rest));
    std::shared_ptr<FiberBound> bound;
    const MakeBound shared_bound = [&] {
      // Without a pair, a direct demand is no part of the layers, and no plan is complete.
      if (!bound && is_routable()) bound = make_bound();
      return bound;
    };
    const auto walk = [&](LayeredSpace<U> from, double share) {
      return anneal(std::move(from), is_mature, shared_bound, take_share(rest, share),
                    control_.with_share_of_time(share));
    };
    if (!task_.refine) return walk(std::move(space), 1);

    Layers first = walk(std::move(space), 0.5).best;
    if (!first.score.is_complete()) return walk(space_of(first), 1);
    SearchResult<Layers> result =
        task_.refine(seeds_, std::move(first), shared_bound, rest, control_);
    result.best =
        space_of(result.best).take_best();  // Drops lightpaths that the flow leaves empty.
    return result;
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
  bool try_packing(LayeredSpace<U>& space, Settings& settings) {
    // On a handful of pairs the packing is quick, and the search over both layers can better it.
    const bool is_small = seeds_.tolls.size() <= kFewPairs;
    const double share = is_small ? 0.1 : 0.65;
    const Score first = space.score();
    control_.report({"search", std::nullopt, first.cost, first.unrouted});
    Settings own = take_share(settings, share);
    Layers packed{
        task_.pack(seeds_.tolls, own, control_.without_costs().with_share_of_time(share))};
    if (packed.chains.empty()) return false;
    own.algorithm = Algorithm::greedy;
    LayeredSpace<U> rival = space_of(with_lightpaths(std::move(packed), own, control_));
    if (first < rival.score()) return false;
    space = std::move(rival);
    if (!is_small) space.spare_the_packing();
    return is_small;
  }

  Layers with_lightpaths(Layers layers, const Settings& settings, const Control& control) {
    const U upper = book(empty(), layers);
    PerDemand<Amount> wanted;
    for (const LinkId pair : upper.graph().links()) wanted.push_back(upper.lightpaths(pair));
    const auto make_optical = [&](const Pricing& pricing) {
      return OpticalLedger(task_.optical, &wanted, pricing);
    };
    layers.lightpaths =
        construct(make_optical, k_, settings, control.with_share_of_time(0.95), solution_.notes)
            .routes;
    solution_.notes.erase(std::ranges::unique(solution_.notes).begin(), solution_.notes.end());
    return layers;
  }

  /// Gives each pair the cheapest choice that its lightpaths hold.
  [[nodiscard]] Layers resume(const Blueprint& start) const {
    U upper = empty();
    Layers layers{chains_of(task_.optical, task_.demands, start, upper.unit()),
                  lightpaths_of(task_.optical, start)};
    for (const Route& chain : layers.chains) upper.add(chain);
    PerLink<Amount> present(upper.graph().link_count());
    for (const Route& route : layers.lightpaths)
      present[OpticalProblem::pair_of(route.demand)] += route.amount;
    for (const LinkId pair : present.ids()) {
      const auto [least, greatest] = upper.choices(pair);
      std::tuple<Amount, Money, int> best{std::numeric_limits<Amount>::max(), {}, 0};
      for (int choice = least; choice <= greatest; ++choice) {
        upper.set_choice(pair, choice);
        best = std::min(best,
                        {std::abs(upper.lightpaths(pair) - present[pair]), upper.cost(), choice});
      }
      upper.set_choice(pair, layers.choices.emplace_back(std::get<int>(best)));
    }
    return layers;
  }

  void finish(Layers layers) {
    const U upper = book(empty(), layers);
    OpticalLedger optical(task_.optical);
    for (const Route& route : layers.lightpaths) optical.add(route);
    const auto kinds = [&upper](LinkId pair) { return upper.kinds(pair); };
    solution_.plan = {make_lightpaths(task_.optical, std::move(layers.lightpaths), kinds),
                      make_chains(task_.optical, task_.demands, layers.chains, upper.unit())};

    const PerDemand<Amount> missing = round_off_shortfalls(task_.demands, solution_.plan.chains);
    std::optional<Reasons> reasons;
    for (const DemandId id : missing.ids()) {
      if (missing[id] == 0) continue;
      if (!reasons) {
        reasons.emplace(
            optical, seeds_, task_.is_direct, task_.switch_key,
            [&upper](LinkId pair, DemandId demand) { return upper.limit_on(pair, demand); });
      }
      solution_.unrouted.push_back({id, missing[id], reasons->explain(id, task_.demands[id])});
    }
  }

  const LayeredTask<U>& task_;
  const Settings& settings_;
  const Control& control_;
  Seeds seeds_;
  std::size_t k_;
  Solution<Blueprint> solution_;
};

}  // namespace wdmplan::lightpath
