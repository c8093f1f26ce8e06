#include "engine/models/ip_over_wdm/split_flows.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "graph/frontier.hpp"
#include "heuristics/models/lightpath/translation.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

using Sense = IntegerProgram::Sense;

double rounded_flow(double gbps) {
  return std::round(gbps * 1e6) / 1e6;
}

}  // namespace

SplitFlows::SplitFlows(IntegerProgram& program, const Problem& problem)
    : problem_(&problem), loads_(problem.optical().overlay().link_count()) {
  std::map<NodeId, PerNode<double>> wanted;
  for (const DemandId id : problem.demands().ids()) {
    const Demand& demand = problem.demands()[id];
    if (demand.amount == 0) continue;
    if (problem.has_routers()) {
      wanted.try_emplace(demand.from, problem.network().nodes.size()).first->second[demand.to] +=
          real(demand.amount);
    } else if (const std::optional<LinkId> pair =
                   problem.optical().pair_of(demand.from, demand.to)) {
      loads_[*pair].push_back({IntegerProgram::kOne, real(demand.amount)});
    } else {
      program.add_row(fmt::format("beyond_reach{}", id.index()), {}, Sense::equal, 1);
    }
  }
  for (const auto& [source, amounts] : wanted) add_source(program, source, amounts);
}

void SplitFlows::add_source(IntegerProgram& program, NodeId source, const PerNode<double>& wanted) {
  const Graph& overlay = problem_->optical().overlay();
  const double total = std::reduce(wanted.begin(), wanted.end());
  Arcs& arcs = sources_[source];
  for (const LinkId pair : overlay.links()) {
    const std::string name = fmt::format("x{}_{}", source.index(), pair.index());
    arcs.push_back(
        {program.add_continuous(name + 'f', total), program.add_continuous(name + 'r', total)});
    for (const VariableId arc : arcs.back()) loads_[pair].push_back({arc});
  }
  for (const NodeId node : overlay.nodes()) {
    if (node == source || !problem_->is_pop(node)) continue;
    IntegerProgram::Sum inflow;
    for (const Arc arc : overlay.arcs(node)) {
      inflow.push_back({out_of(arcs, arc.head, arc.link)});
      inflow.push_back({out_of(arcs, node, arc.link), -1});
    }
    program.add_row(fmt::format("flow{}_{}", source.index(), node.index()), inflow, Sense::equal,
                    wanted[node]);
  }
}

void SplitFlows::encode(std::span<const lightpath::VirtualRoute> virtual_routes,
                        Values& values) const {
  if (!problem_->has_routers()) return;
  for (const auto& [demand, amount, via] : virtual_routes) {
    for (std::size_t i = 1; i < via.size(); ++i)
      values[out_of(sources_.at(via[0]), via[i - 1],
                    *problem_->optical().pair_of(via[i - 1], via[i]))] += amount;
  }
}

Path SplitFlows::widest_path(const Demand& demand, const Values& flow) const {
  const Graph& overlay = problem_->optical().overlay();
  const auto vertex = [](NodeId node) { return static_cast<std::uint32_t>(node.index()); };
  // A label is the inverse of the width.
  Frontier<double> frontier(overlay.node_count());
  frontier.restart(vertex(demand.from));
  while (const auto tail = frontier.settle_next()) {
    for (const Arc arc : overlay.arcs(NodeId(*tail))) {
      const double width = flow[out_of(sources_.at(demand.from), NodeId(*tail), arc.link)];
      const double label = std::max(frontier[*tail].label, 1 / std::max(width, 1e-12));
      frontier.relax(vertex(arc.head), label, label, *tail, arc.link);
    }
  }
  Path path;
  for (auto at = vertex(demand.to); at != vertex(demand.from); at = frontier[at].parent)
    path.push_back(frontier[at].link);
  std::ranges::reverse(path);
  return path;
}

std::vector<lightpath::VirtualRoute> SplitFlows::decode(const Values& values) const {
  constexpr double kNoise = 1e-5;
  std::vector<lightpath::VirtualRoute> virtual_routes;
  Values flow = values;
  for (const DemandId id : problem_->demands().ids()) {
    const Demand& demand = problem_->demands()[id];
    double left = real(demand.amount);
    while (left > 0) {
      lightpath::VirtualRoute& virtual_route =
          virtual_routes.emplace_back(lightpath::VirtualRoute{id, left, {demand.from, demand.to}});
      if (!problem_->has_routers()) break;
      const Path path = widest_path(demand, flow);
      virtual_route.via = via_of(problem_->optical(), demand.from, path);
      double width = left;
      for (std::size_t i = 0; i < path.size(); ++i)
        width =
            std::min(width, flow[out_of(sources_.at(demand.from), virtual_route.via[i], path[i])]);
      if (width > kNoise && left - width > kNoise) virtual_route.amount = rounded_flow(width);
      for (std::size_t i = 0; i < path.size(); ++i)
        flow[out_of(sources_.at(demand.from), virtual_route.via[i], path[i])] -=
            virtual_route.amount;
      left = rounded_flow(left - virtual_route.amount);
    }
  }
  return virtual_routes;
}

}  // namespace wdmplan::ip_over_wdm
