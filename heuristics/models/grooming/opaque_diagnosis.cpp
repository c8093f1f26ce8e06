#include "heuristics/models/grooming/opaque_diagnosis.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "cost/models/grooming/opaque_evaluator.hpp"
#include "cost/unrouted_diagnosis.hpp"

namespace wdmplan::grooming {
namespace {

/// Explains why circuits of one rate are unrouted. Each rate has its own diagnosis, because a link
/// that is full for one may have room in the muxponders of another.
class RateDiagnosis {
 public:
  /// The evaluator holds the finished plan.
  RateDiagnosis(const OpaqueEvaluator& evaluator, std::size_t rate)
      : evaluator_(evaluator),
        problem_(evaluator.problem()),
        room_(room_on_links(evaluator, rate)),
        links_(problem_.network(), problem_.graph(), room_),
        path_evaluator_(evaluator),
        finder_(problem_.graph()) {
    for (const Amount room : room_) hops_.push_back(room > 0 ? 1 : kClosed);
  }

  std::string explain(DemandId id) {
    const std::optional<NodeId> full = full_node(id);
    if (!full) return links_.explain(problem_.request(id));
    const auto& nodes = problem_.network().nodes;
    const Demand& demand = problem_.demands()[id];
    const Exc& exc = problem_.catalog().exc;
    return fmt::format(
        "no room between {} and {}: node {} is full, as its largest EXC switches {:g} Gbit/s "
        "(`exc.upgrades`)",
        nodes[demand.from].name, nodes[demand.to].name, nodes[*full].name,
        static_cast<double>(1 + exc.upgrades.back()) * exc.gbps);
  }

 private:
  static PerLink<Amount> room_on_links(const OpaqueEvaluator& evaluator, std::size_t rate) {
    PerLink<Amount> room;
    room.reserve(evaluator.graph().link_count());
    for (const LinkId link : evaluator.graph().links())
      room.push_back(evaluator.problem().room_on(link, evaluator.circuits(link), rate));
    return room;
  }

  /// Returns the first node whose EXC is too small for more of the demand, on its route with the
  /// fewest hops over links that have room.
  std::optional<NodeId> full_node(DemandId id) {
    const Request request = evaluator_.request(id);
    Connection connection;
    if (finder_.cheapest(request, hops_, connection.path, connection.backup,
                         {.effort = Effort::least()}) == kClosed)
      return std::nullopt;
    const Amount circuits = request.may_split ? 1 : evaluator_.amount(id);
    for (const auto& [node, paths] : path_evaluator_.visits(evaluator_, id, connection)) {
      if (std::isinf(evaluator_.price_at(node, paths * circuits * problem_.traffic_of(id))))
        return node;
    }
    return std::nullopt;
  }

  const OpaqueEvaluator& evaluator_;
  const Problem& problem_;
  PerLink<Amount> room_;
  UnroutedDiagnosis links_;
  OpaqueEvaluator::PathEvaluator path_evaluator_;
  ConnectionFinder finder_;
  Weights hops_;
};

}  // namespace

std::vector<Unrouted> explain_opaque(const Problem& problem, const std::vector<Route>& routes) {
  const PerDemand<Amount> missing = missing_amounts(problem.demands(), routes);
  if (std::ranges::all_of(missing, [](Amount amount) { return amount == 0; })) return {};
  OpaqueEvaluator evaluator(problem, {});
  for (const Route& route : routes) evaluator.add(route);

  std::map<std::size_t, RateDiagnosis> by_rate;
  std::vector<Unrouted> unrouted;
  for (const DemandId id : missing.ids()) {
    if (missing[id] == 0) continue;
    const std::size_t rate = problem.rate_of(id);
    RateDiagnosis& diagnosis = by_rate.try_emplace(rate, evaluator, rate).first->second;
    unrouted.push_back({id, missing[id], diagnosis.explain(id)});
  }
  return unrouted;
}

}  // namespace wdmplan::grooming
