#include "bench/boost_gla.hpp"

#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <optional>

#include "cost/models/step_cost/evaluator.hpp"
#include "graph/boost_graph.hpp"

namespace wdmplan::bench {
namespace {

using Csr = BoostGraph::Csr;
using Edge = Csr::edge_descriptor;

class BoostGla {
 public:
  explicit BoostGla(const step_cost::Problem& problem)
      : problem_(problem),
        evaluator_(problem, {}),
        csr_(problem.graph().boost().csr),
        distance_(problem.graph().node_count()),
        parent_(problem.graph().node_count()),
        flow_tail_(problem.graph().link_count()) {}

  Score run() {
    const std::size_t links = problem_.graph().link_count();
    State state{PerLink<Amount>(links), Weights(links)};
    for (const LinkId link : state.load.ids()) state.weight[link] = evaluator_.weight(link, 0, 1);
    std::vector<DemandId> pending;
    for (const DemandId demand : problem_.demands().ids()) pending.push_back(demand);

    while (!pending.empty()) {
      std::optional<std::pair<Score, DemandId>> best;
      for (const DemandId first : pending) {
        State rollout = state;
        route(rollout, first);
        for (const DemandId demand : pending) {
          if (demand != first) route(rollout, demand);
        }
        if (const std::pair result(score(rollout), first); !best || result < *best) best = result;
      }
      route(state, best->second);
      std::erase(pending, best->second);
    }
    return score(state);
  }

 private:
  struct State {
    PerLink<Amount> load;
    Weights weight;
    Amount unrouted = 0;
  };

  [[nodiscard]] Score score(const State& state) const {
    return {state.unrouted, evaluator_.final_cost(state.load, state.unrouted)};
  }

  void route(State& state, DemandId id) {
    const Demand& demand = problem_.demands()[id];
    bool found = push_path(demand, [&](Edge edge) { return state.weight[csr_[edge].link]; });
    if (found && problem_.is_protected()) {
      potential_ = distance_;
      found = push_path(demand, [&](Edge edge) {
        const LinkId link = csr_[edge].link;
        if (flow_tail_[link]) return flow_tail_[link] == source(edge, csr_) ? kClosed : 0;
        if (state.weight[link] == kClosed) return kClosed;
        return state.weight[link] + potential_[source(edge, csr_)] - potential_[target(edge, csr_)];
      });
    }
    for (const LinkId link : touched_) {
      if (std::exchange(flow_tail_[link], std::nullopt) && found) {
        state.weight[link] = evaluator_.weight(link, ++state.load[link], 1);
      }
    }
    touched_.clear();
    if (!found) ++state.unrouted;
  }

  template <class WeightOf>
  bool push_path(const Demand& demand, const WeightOf& weight_of) {
    boost::dijkstra_shortest_paths(
        csr_, demand.from.index(),
        boost::weight_map(boost::make_function_property_map<Edge, Weight>(weight_of))
            .distance_map(distance_.data())
            .distance_inf(kClosed)
            .visitor(boost::make_dijkstra_visitor(
                boost::record_edge_predecessors(parent_.data(), boost::on_edge_relaxed()))));
    if (distance_[demand.to.index()] == kClosed) return false;
    for (std::size_t node = demand.to.index(); node != demand.from.index();) {
      const LinkId link = csr_[parent_[node]].link;
      node = source(parent_[node], csr_);
      flow_tail_[link] = flow_tail_[link] ? std::nullopt : std::optional(node);
      touched_.push_back(link);
    }
    return true;
  }

  const step_cost::Problem& problem_;
  step_cost::Evaluator evaluator_;
  const Csr& csr_;
  std::vector<Weight> distance_;
  std::vector<Weight> potential_;
  std::vector<Edge> parent_;
  PerLink<std::optional<std::size_t>> flow_tail_;
  std::vector<LinkId> touched_;
};

}  // namespace

Score boost_gla(const step_cost::Problem& problem) {
  return BoostGla(problem).run();
}

}  // namespace wdmplan::bench
