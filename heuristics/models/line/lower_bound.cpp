// Implements the `line` model's lower bound: every wavelength takes its own cheapest route, with
// its own amplifier sites (huts), at the per-wavelength prices of full equipment. A span runs
// between two amplifiers, and a segment between two regenerators or terminals. A segment is limited
// in its spans and in polarisation mode dispersion (PMD). Opaque demands convert at every node.

#include "heuristics/models/line/lower_bound.hpp"

#include "graph/batch_shortest_paths.hpp"
#include "graph/parallel.hpp"

namespace wdmplan::line {
namespace {

/// The integer weight that represents one whole segment in `spans_` and `pmd_`.
constexpr double kSegment = 1 << 30;
/// The most paths to enumerate per demand, in each round after the first.
constexpr std::array<std::size_t, 3> kPathsByRound{12, 150, 1500};

/// Returns a lower bound on the true value of a route with this weight. Link weights are raised to
/// at least 1, which can add 1 for each link of the route's two paths.
double least_value(Weight weight, const Graph& graph) {
  return static_cast<double>(weight) - 2 * static_cast<double>(graph.node_count());
}

/// Returns the least share of a segment that the link uses, over all choices of huts. A span that
/// limits its segment to `allowed` spans uses at least 1 / `allowed` of it, so this is a shortest
/// path over the link's huts.
double least_reach_share(const Problem& problem, LinkId link) {
  const Optics& optics = problem.optics();
  Huts stops = available_huts(optics.sites(), problem.existing(), link);
  stops.insert(stops.begin(), 0);
  stops.push_back(optics.sites().last_stop(link));
  std::vector<double> reach_share(stops.size(), HUGE_VAL);
  reach_share[0] = 0;
  for (std::size_t to = 1; to < stops.size(); ++to) {
    for (std::size_t from = to; from-- > 0;) {
      const Stretch span = optics.span(link, stops[from], stops[to]);
      if (!optics.is_valid(span)) break;
      reach_share[to] =
          std::min(reach_share[to], reach_share[from] + 1 / static_cast<double>(span.allowed));
      if (problem.existing().huts[link]) break;
    }
  }
  return reach_share.back();
}

/// Returns the value of the existing equipment at the bound's prices. The bound charges for all
/// equipment, so it must subtract what a plan gets free.
CostEstimate existing_value(const Problem& problem, const Rates& rates) {
  const ExistingEquipment& existing = problem.existing();
  CostEstimate value = 0;
  for (const LinkId link : problem.graph().links())
    value += static_cast<CostEstimate>(problem.free_capacity(link)) * rates.link[link];
  for (const SiteId site : existing.regenerators.ids()) {
    value += static_cast<CostEstimate>(existing.regenerators[site]) * rates.node_regenerator +
             static_cast<CostEstimate>(existing.hut_capacity[site]) *
                 problem.hut_cover().amortised_cost();
  }
  return value;
}

}  // namespace

LowerBound::LowerBound(const Problem& problem, const Rates& rates,
                       const PerLink<PlacementCandidates>& placement_candidates)
    : problem_(problem),
      rates_(rates),
      existing_credit_(existing_value(problem, rates)),
      estimates_(problem.demands().size()) {
  const Graph& graph = problem.graph();
  const CostEstimate terminal = as_estimate(problem.catalog().terminal);
  PathDesigner designer(problem, rates);
  for (const LinkId link : graph.links()) {
    if (!problem.is_usable(link)) {
      for (Weights* weights : {&price_, &opaque_price_, &spans_, &pmd_})
        weights->push_back(kClosed);
      continue;
    }
    const AmplifierPlacement& sparsest = *placement_candidates[link].front();
    const auto huts =
        problem.existing().huts[link] ? 0 : static_cast<CostEstimate>(sparsest.huts.size());
    const double limit = problem.optics().pmd_limit() + Optics::kSlack;
    price_.push_back(weigh(rates.link[link] + huts * rates.amplifier, graph));
    opaque_price_.push_back(
        weigh(designer.design(graph.from(link), {&link, 1}) + 2 * terminal, graph));
    spans_.push_back(weigh(kSegment * least_reach_share(problem, link), graph));
    pmd_.push_back(weigh(kSegment * sparsest.whole.pmd / limit, graph));
  }

  PerNode<Amount> ends(graph.node_count());
  for (const DemandId id : problem.demands().ids()) {
    const Demand& demand = problem.demands()[id];
    if (demand.amount > 0) unfinished_.push_back(id);
    for (const NodeId end : {demand.from, demand.to})
      ends[end] += problem.request(id).path_count() * demand.amount;
  }
  const bool has_opaque =
      std::ranges::any_of(unfinished_, [&](DemandId id) { return problem.is_opaque(id); });
  for (const NodeId node : graph.nodes()) {
    terminals_ += as_estimate(problem.terminal_cost(node, ends[node]));
    const Amount spare = problem.existing().terminals[node] - ends[node];
    if (has_opaque && spare > 0) existing_credit_ += static_cast<CostEstimate>(spare) * terminal;
  }
  std::ranges::stable_sort(unfinished_, {},
                           [&](DemandId id) { return problem.demands()[id].from; });
}

Money LowerBound::value() const {
  constexpr double kRoundingError = 1e-11;
  const CostEstimate routes =
      std::max(0.0, routes_ - existing_credit_ - kRoundingError * (routes_ + existing_credit_));
  return round_up(terminals_ + routes, problem_.price_divisor());
}

void LowerBound::improve(Money /*best_cost*/) {
  constexpr std::size_t kWork = 1 << 18;
  const std::size_t paths = round_ == 0 ? 1 : 8 * kPathsByRound[round_ - 1];
  const std::size_t block = 2 + kWork / (paths * (problem_.graph().link_count() + 100));
  const auto demands =
      std::span(unfinished_).subspan(next_, std::min(block, unfinished_.size() - next_));
  const auto sum = [&] {
    CostEstimate total = 0;
    for (const DemandId id : demands)
      total += static_cast<CostEstimate>(problem_.demands()[id].amount) * estimates_[id].price;
    return total;
  };

  const CostEstimate before = sum();
  if (round_ == 0) {
    estimate(demands);
  } else {
    parallel_for(demands.size(),
                 [&](std::size_t i) { refine(demands[i], kPathsByRound[round_ - 1]); });
  }
  routes_ += sum() - before;

  next_ += demands.size();
  if (next_ < unfinished_.size()) return;
  next_ = 0;
  const bool is_last = ++round_ > std::ssize(kPathsByRound);
  std::erase_if(unfinished_, [&](DemandId id) { return is_last || estimates_[id].is_exact; });
}

/// Computes the demands' first estimates from shortest paths. These are exact for opaque demands
/// without constraints. All-optical ones pay for their cheapest route, plus the fewest regenerators
/// that any route needs.
void LowerBound::estimate(std::span<const DemandId> demands) {
  const Graph& graph = problem_.graph();
  std::array<std::vector<DemandId>, 2> kinds;
  for (const DemandId id : demands) kinds[problem_.is_opaque(id) ? 1 : 0].push_back(id);
  const auto& [all_optical, opaque] = kinds;
  const auto shortest = [&](const std::vector<DemandId>& ids, const Weights& weights) {
    std::vector<Request> requests;
    requests.reserve(ids.size());
    for (const DemandId id : ids) requests.push_back(problem_.request(id).relaxed());
    std::vector<double> found(ids.size());
    batch_shortest_paths(graph, requests, weights,
                         [&](std::size_t i, Weight weight, const Connection& /*connection*/) {
                           found[i] = std::max(least_value(weight, graph), 0.0);
                         });
    return found;
  };

  const std::vector<double> exact = shortest(opaque, opaque_price_);
  for (std::size_t i = 0; i < opaque.size(); ++i) {
    const Request request = problem_.request(opaque[i]);
    estimates_[opaque[i]] = {
        .price = std::max(exact[i] - request.path_count() * end_terminals(), 0.0),
        .is_exact = !request.is_constrained()};
  }

  const std::vector<double> price = shortest(all_optical, price_);
  const std::vector<double> spans = shortest(all_optical, spans_);
  const std::vector<double> pmd = shortest(all_optical, pmd_);
  for (std::size_t i = 0; i < all_optical.size(); ++i) {
    const int paths = problem_.request(all_optical[i]).path_count();
    const double segments = std::ceil(std::max(spans[i], pmd[i]) / kSegment);
    estimates_[all_optical[i]] = {
        price[i] + std::max(segments - paths, 0.0) * rates_.node_regenerator, pmd[i] > spans[i]};
  }
}

CostEstimate LowerBound::end_terminals() const {
  return 2 * as_estimate(problem_.catalog().terminal);
}

/// Returns the link weights by which to enumerate a demand's paths. An all-optical link weighs its
/// price plus its share of a regenerator. The links that the demand must avoid are closed.
Weights LowerBound::enumeration_weights(DemandId id) const {
  const Graph& graph = problem_.graph();
  Weights weights = problem_.is_opaque(id) ? opaque_price_ : price_;
  const Weights& segment_share = estimates_[id].is_limited_by_pmd ? pmd_ : spans_;
  for (const LinkId link : weights.ids()) {
    if (weights[link] == kClosed || problem_.is_opaque(id)) continue;
    const double segments = static_cast<double>(segment_share[link] - 1) / kSegment;
    weights[link] =
        weigh(static_cast<CostEstimate>(price_[link]) + segments * rates_.node_regenerator, graph);
  }
  const Service& service = *problem_.demands()[id].service;
  for (const LinkId link : service.avoid_links) weights[link] = kClosed;
  for (const NodeId node : service.avoid_nodes) {
    for (const Arc arc : graph.arcs(node)) weights[arc.link] = kClosed;
  }
  return weights;
}

/// Raises one demand's estimate. Enumerates up to `most_paths` paths in order of a bound on their
/// price, prices exactly each that the demand's rules allow, and pairs them up if the demand is
/// protected. The estimate is exact once no unseen path can give a cheaper route.
void LowerBound::refine(DemandId id, std::size_t most_paths) {
  const Graph& graph = problem_.graph();
  const Request request = problem_.request(id);
  Estimate& estimate = estimates_[id];
  Weights weights = enumeration_weights(id);

  // An opaque path costs its weight less its end terminals. Any other costs at least its weight
  // less one regenerator, because its first segment needs none.
  const bool is_opaque = problem_.is_opaque(id);
  const auto least_price = [&](std::span<const LinkId> path) {
    return is_opaque ? least_value(weight_of(path, opaque_price_), graph) - end_terminals()
                     : least_value(weight_of(path, weights), graph) - rates_.node_regenerator;
  };
  PathDesigner designer(problem_, rates_);
  const auto price_of = [&](std::span<const LinkId> path, CostEstimate cutoff) {
    return is_opaque ? least_price(path) : designer.design(request.from, path, cutoff);
  };

  // Price the paths that the scenario prescribes, and close the links that conflict with them.
  Closures::Log log;
  Closures pins(graph, weights, log);
  CostEstimate pinned = 0;
  for (const Role role : {Role::working, Role::backup}) {
    if (request.pin(role).empty() || (role == Role::backup && !request.is_protected())) continue;
    pinned += price_of(request.pin(role), kInfiniteCost);
    pins.close_conflicts(request.from, request.pin(role), request.protection);
  }
  const int free_paths = request.path_count() - request.pin_count();
  // Of two free paths, each must keep the backup's rules, and one also those of the working path.
  const Role role = free_paths == 1 && request.pinned_path.empty() ? Role::working : Role::backup;

  struct Seen {
    Path path;
    CostEstimate price;
    bool can_be_working;
  };
  PathEnumerator enumerator(graph);
  enumerator.start(request.from, request.to, weights);
  std::vector<Seen> seen;
  CostEstimate cheapest_path = kInfiniteCost;
  // The cost of the cheapest route that uses only paths seen so far.
  CostEstimate best = free_paths == 0 ? 0 : kInfiniteCost;
  // A lower bound on the cost of every other route.
  CostEstimate unseen_bound = 0;
  for (std::size_t tried = 0; unseen_bound < best && tried < most_paths; ++tried) {
    const Path* path = enumerator.next();
    if (path == nullptr) {
      unseen_bound = kInfiniteCost;
      break;
    }
    const CostEstimate least = least_price(*path);
    unseen_bound = free_paths == 1 ? least : least + std::min(least, cheapest_path);
    if (!request.allows(graph, role, *path)) continue;
    const CostEstimate price =
        price_of(*path, free_paths == 1 || seen.empty() ? best : best - cheapest_path);
    cheapest_path = std::min(cheapest_path, price);
    if (free_paths == 1) {
      best = cheapest_path;
      continue;
    }
    const bool can_be_working = request.allows(graph, Role::working, *path);
    Closures conflicts(graph, weights, log);
    conflicts.close_conflicts(request.from, *path, request.protection);
    for (const Seen& partner : seen) {
      if (price + partner.price < best && (can_be_working || partner.can_be_working) &&
          weight_of(partner.path, weights) < kClosed)
        best = price + partner.price;
    }
    seen.push_back({*path, price, can_be_working});
  }
  estimate.price = std::max(estimate.price, pinned + std::min(best, unseen_bound));
  estimate.is_exact = unseen_bound >= best;
}

}  // namespace wdmplan::line
