#include "cost/impossible_demands.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "cost/diverse_groups.hpp"
#include "graph/parallel.hpp"

namespace wdmplan {
namespace {

/// A key of a demand that can leave it without a route.
struct RouteRule {
  std::string_view key;
  void (*drop)(Service&);
  /// For a limit: its value. A link uses `per_km` of it for each km. If that is 0, it counts hops.
  std::optional<double> (*limit)(const Service&) = nullptr;
  double per_km = 0;
};

// The limits come last, so that they are the last to be dropped from an explanation.
constexpr std::array kRouteRules{
    RouteRule{"through", [](Service& rules) { rules.through.clear(); }},
    RouteRule{"avoid_links", [](Service& rules) { rules.avoid_links.clear(); }},
    RouteRule{"avoid_nodes", [](Service& rules) { rules.avoid_nodes.clear(); }},
    RouteRule{"max_hops", [](Service& rules) { rules.max_hops.reset(); },
              [](const Service& rules) { return std::optional<double>(rules.max_hops); }},
    RouteRule{"max_km", [](Service& rules) { rules.max_km.reset(); },
              [](const Service& rules) { return rules.max_km; }, 1},
    RouteRule{"max_ms", [](Service& rules) { rules.max_ms.reset(); },
              [](const Service& rules) { return rules.max_ms; }, kMsPerKm},
};

/// Decides whether demands have a route in the empty network, and explains why not. Each thread
/// needs its own.
class RuleCheck {
 public:
  explicit RuleCheck(const ProblemBase& problem)
      : problem_(problem), lengths_(problem.usable_lengths()), finder_(problem.graph()) {}

  /// Returns why no route keeps the demand's rules, or nothing if they are not to blame.
  std::optional<std::string> refusal(Demand demand) {
    if (has_route(demand)) return std::nullopt;
    const bool is_proved = finder_.was_exact();

    // Drop each rule without which there is still no route. Those that remain are all to blame.
    std::vector<const RouteRule*> blamed;
    for (const RouteRule& rule : kRouteRules) {
      const Demand easier = without(rule, demand);
      if (easier == demand) continue;
      if (has_route(easier)) {
        blamed.push_back(&rule);
      } else {
        demand = easier;
      }
    }
    if (blamed.empty()) return std::nullopt;

    std::string reason;
    if (blamed.back()->limit != nullptr) {
      reason = explain_limit(*blamed.back(), demand);
      blamed.pop_back();
      if (!blamed.empty()) reason += " under " + keys_of(blamed);
    } else {
      reason = fmt::format("no {} keeps {}", kind_of_route(demand), keys_of(blamed));
    }
    return is_proved ? reason : reason + ", as far as a limited search can tell";
  }

 private:
  static Demand without(const RouteRule& rule, Demand demand) {
    rule.drop(demand.service.edit());
    return demand;
  }

  static std::string keys_of(const std::vector<const RouteRule*>& rules) {
    std::string keys;
    for (const RouteRule* rule : rules)
      keys += fmt::format("{}`{}`", keys.empty() ? "" : " and ", rule->key);
    return keys;
  }

  [[nodiscard]] std::string kind_of_route(const Demand& demand) const {
    const Request request = request_for(demand, problem_.protection());
    return fmt::format("{}{}", request.is_protected() ? "pair of disjoint paths" : "path",
                       request.pin_count() > 0 ? " with its pins" : "");
  }

  bool has_route(const Request& request, Effort effort = Effort::any()) {
    return finder_.cheapest(request, lengths_, found_.path, found_.backup, {.effort = effort}) <
           kClosed;
  }
  bool has_route(const Demand& demand) {
    return has_route(request_for(demand, problem_.protection()));
  }

  /// Finds the least limit that a route keeps under the other rules, by bisection.
  std::string explain_limit(const RouteRule& rule, const Demand& demand) {
    const bool counts_hops = rule.per_km == 0;
    const auto longer_path = [&] {
      if (counts_hops) return std::max<Weight>(std::ssize(found_.path), std::ssize(found_.backup));
      return std::max(weight_of(found_.path, lengths_), weight_of(found_.backup, lengths_));
    };
    const Demand easier = without(rule, demand);
    has_route(easier);
    Weight least = longer_path();
    const double limit = *rule.limit(*demand.service);
    Weight too_little =
        counts_hops ? std::llround(limit) : Graph::length_limit(limit / rule.per_km);

    // The first route is often the best, so try just below it before halving the range.
    PathConstraints constraints = *easier.service;
    Request request = request_for(easier, problem_.protection());
    request.constraints = &constraints;
    constexpr Effort kEffortPerStep{100'000, 0};
    for (bool is_just_below = true; too_little + 1 < least; is_just_below = !is_just_below) {
      const Weight trial = is_just_below ? least - 1 : too_little + (least - too_little) / 2;
      if (counts_hops) {
        constraints.max_hops = trial;
      } else {
        request.reach = trial;
      }
      if (has_route(request, kEffortPerStep)) {
        least = longer_path();
      } else {
        too_little = trial;
      }
    }

    // Round up, so that a limit of the stated value can be kept.
    const double best = counts_hops
                            ? static_cast<double>(least)
                            : std::ceil(Graph::to_km(least) * rule.per_km * 1000 - 1e-6) / 1000;
    const std::string_view subject = request.is_protected()
                                         ? "the longer path of the best disjoint pair"
                                     : request.pin_count() > 0 ? "the pinned path"
                                                               : "the shortest path";
    return fmt::format("`{}` is {}, and {} takes {}", rule.key, limit, subject, best);
  }

  const ProblemBase& problem_;
  Weights lengths_;
  ConnectionFinder finder_;
  Connection found_;
};

/// Lists the demands of diverse groups that have routes by themselves, but none beside the others.
void add_diversity_refusals(const ProblemBase& problem, std::vector<Unrouted>& refused) {
  if (DiverseGroups(problem.graph(), problem.demands()).empty()) return;
  PerDemand<Demand> possible = problem.demands();
  for (const Unrouted& one : refused) possible[one.demand].amount = 0;
  Weights lengths = problem.usable_lengths();
  ConnectionFinder finder(problem.graph());
  Connection alone;
  for (const DemandId id :
       DiverseGroups(problem.graph(), possible).reserve_paths(problem.protection(), lengths)) {
    if (finder.cheapest(problem.request(id), lengths, alone.path, alone.backup) == kClosed)
      continue;
    const Service& service = *possible[id].service;
    const char* const shared = service.diversity == Protection::link   ? "link"
                               : service.diversity == Protection::node ? "link or node"
                                                                       : "link or risk group";
    refused.push_back({id, possible[id].amount,
                       fmt::format("`diverse` is '{}', and its working path must share a {} with "
                                   "another of that group",
                                   service.diverse, shared)});
  }
}

}  // namespace

std::vector<Unrouted> find_impossible_demands(const ProblemBase& problem,
                                              const std::function<bool(std::size_t)>& gives_up) {
  std::vector<Unrouted> refused;
  for (const DemandId id : problem.demands().ids()) {
    const Amount amount = problem.demands()[id].amount;
    if (amount > 0 && problem.request(id).is_constrained()) refused.push_back({id, amount});
  }
  // Demands that end at one node share the finder's tables of distances.
  std::ranges::stable_sort(refused, {},
                           [&](const Unrouted& one) { return problem.demands()[one.demand].to; });
  constexpr std::size_t kDemandsPerTask = 64;
  parallel_ranges(refused.size(), kDemandsPerTask, [&](std::size_t begin, std::size_t end) {
    RuleCheck check(problem);
    for (std::size_t i = begin; i < end; ++i) {
      if (gives_up && gives_up(i * problem.graph().link_count())) return;
      refused[i].reason = check.refusal(problem.demands()[refused[i].demand]).value_or("");
    }
  });
  const std::size_t work = refused.size() * problem.graph().link_count();
  std::erase_if(refused, [](const Unrouted& one) { return one.reason.empty(); });
  if (!gives_up || !gives_up(work)) add_diversity_refusals(problem, refused);
  std::ranges::sort(refused, {}, &Unrouted::demand);
  return refused;
}

}  // namespace wdmplan
