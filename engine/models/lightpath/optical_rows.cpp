#include "engine/models/lightpath/optical_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/exact/fiber_rows.hpp"
#include "heuristics/models/lightpath/translation.hpp"

namespace wdmplan::lightpath {
namespace {

using Sense = IntegerProgram::Sense;
using Sum = IntegerProgram::Sum;

/// Tests whether a switch that needs more fibers than another costs less.
bool has_cheaper_larger_switch(const OpticalCatalog& catalog) {
  return std::ranges::any_of(catalog.switches, [&](const Switch& larger) {
    return std::ranges::any_of(catalog.switches, [&](const Switch& smaller) {
      return smaller.least_fibers < larger.least_fibers && larger.cost < smaller.cost;
    });
  });
}

/// Returns a request for every pair of nodes within reach, or none if idle lightpaths cannot pay.
std::vector<Request> idle_requests_of(const OpticalProblem& problem) {
  if (!has_cheaper_larger_switch(problem.catalog())) return {};
  const PerNode<char> all_nodes(problem.graph().node_count(), 1);
  return OpticalProblem(problem.network(), problem.protection(), problem.catalog(), all_nodes,
                        std::nullopt)
      .requests();
}

}  // namespace

OpticalRows::OpticalRows(const OpticalProblem& problem, std::size_t few)
    : problem_(&problem),
      candidates_(problem.graph(), problem.usable_lengths(), problem.requests(), {.few = few}),
      idle_requests_(idle_requests_of(problem)),
      idle_candidates_(problem.graph(), problem.usable_lengths(), idle_requests_, {.few = few}),
      sites_(problem.graph().node_count()) {}

std::optional<std::string> OpticalRows::restriction() const {
  return candidates_.is_complete() ? idle_candidates_.restriction() : candidates_.restriction();
}

double OpticalRows::hop_estimate() const {
  return candidates_.hop_estimate() + idle_candidates_.hop_estimate();
}

void OpticalRows::build(IntegerProgram& program, const PerLink<Sum>& lightpaths,
                        const PerLink<Amount>& most, FormulationKind kind,
                        const LightpathSolution* start, Money idle_price) {
  const Graph& graph = problem_->graph();
  const OpticalCatalog& catalog = problem_->catalog();
  PerDemand<ArcPaths::Volume> volumes;
  for (const LinkId pair : lightpaths.ids()) {
    volumes.push_back({lightpaths[pair], std::min(most[pair], most_at_a_node())});
    append(sites_[problem_->overlay().from(pair)].ends, lightpaths[pair]);
    append(sites_[problem_->overlay().to(pair)].ends, lightpaths[pair]);
  }
  paths_.emplace(program, candidates_, volumes,
                 start != nullptr ? lightpaths_of(*problem_, *start) : std::vector<Route>());

  PerLink<std::map<DemandId, Sum>> users(graph.link_count());
  for (const DemandId pair : volumes.ids()) {
    for (const ArcPaths::Choice& choice : paths_->of(pair))
      for_each_link(choice.connection,
                    [&](LinkId link) { users[link][pair].push_back({choice.variable}); });
  }
  PerLink<Sum> loads = add_idle(program, idle_price);
  for (const LinkId link : graph.links()) {
    Sum& load = loads[link];
    for (const auto& [pair, sum] : users[link]) append(load, sum);
    const VariableId fibers =
        fibers_.add(program, fmt::format("f{}", link.index()), load, real(catalog.wavelengths),
                    real(problem_->most_fibers()), catalog.fiber_price[link]);
    add_fiber_terms(program, fibers_, link, problem_->terms(link), {{fibers}},
                    real(problem_->most_fibers()));
    if (!idle_requests_.empty()) {
      load.push_back({fibers, -real(catalog.wavelengths)});
      program.add_row(fmt::format("no_dark{}", link.index()), merged(std::move(load)),
                      Sense::at_least, real(1 - catalog.wavelengths));
    }
    sites_[graph.from(link)].fibers.push_back({fibers});
    sites_[graph.to(link)].fibers.push_back({fibers});
    for (auto& [pair, sum] : users[link]) {
      if (kind == FormulationKind::paper || volumes[pair].most >= catalog.wavelengths) continue;
      sum.push_back({fibers, -real(volumes[pair].most)});
      program.add_row(fmt::format("lit{}_{}", link.index(), pair.index()), sum, Sense::at_most, 0);
    }
  }
  for (const NodeId node : graph.nodes()) add_switches(program, node);
}

PerLink<Sum> OpticalRows::add_idle(IntegerProgram& program, Money price) {
  PerLink<Sum> loads(problem_->graph().link_count());
  for (std::size_t i = 0; i < idle_requests_.size(); ++i) {
    const Request& request = idle_requests_[i];
    for (Connection& connection : idle_candidates_.of(i)) {
      const VariableId count = program.add_variable(fmt::format("idle{}", idle_.size()),
                                                    real(most_at_a_node()), price.to_double());
      for_each_link(connection, [&](LinkId link) { loads[link].push_back({count}); });
      for (const NodeId end : {request.from, request.to}) sites_[end].ends.push_back({count});
      idle_.push_back({request.from, request.to, {std::move(connection), count}});
    }
  }
  return loads;
}

void OpticalRows::add_switches(IntegerProgram& program, NodeId node) {
  Site& site = sites_[node];
  Sum one;
  Sum most_fibers = site.fibers;
  Sum least_fibers = site.fibers;
  Sum ends = site.ends;
  for (const Switch& option : problem_->catalog().switches) {
    const VariableId chosen = program.add_variable(
        fmt::format("switch{}_{}", node.index(), one.size()), 1, option.cost.to_double());
    site.switches.push_back(chosen);
    one.push_back({chosen});
    most_fibers.push_back({chosen, -real(option.most_fibers)});
    least_fibers.push_back({chosen, -real(option.least_fibers)});
    ends.push_back({chosen, -real(std::min(option.add_drop, most_at_a_node()))});
  }
  const auto name = [node](const char* stem) { return fmt::format("{}{}", stem, node.index()); };
  program.add_row(name("one_switch"), one, Sense::at_most, 1);
  program.add_row(name("most_fibers"), most_fibers, Sense::at_most, 0);
  program.add_row(name("least_fibers"), least_fibers, Sense::at_least, 0);
  if (problem_->limits_ends()) program.add_row(name("add_drop"), ends, Sense::at_most, 0);
}

void OpticalRows::require_fibers(IntegerProgram& program, NodeId node, double least) const {
  if (least > 0)
    program.add_row(fmt::format("cut{}", node.index()), sites_[node].fibers, Sense::at_least,
                    least);
}

void OpticalRows::encode(const LightpathSolution& solution, Values& values) const {
  paths_->encode(lightpaths_of(*problem_, solution), values);
  fibers_.encode(values);
  for (const Site& site : sites_) {
    const std::int64_t fibers = std::llround(evaluate(site.fibers, values));
    if (fibers == 0) continue;
    const Switch* chosen = problem_->switch_for(fibers, std::llround(evaluate(site.ends, values)));
    values[site.switches[chosen - problem_->catalog().switches.data()]] = 1;
  }
}

std::vector<Lightpath> OpticalRows::decode_idle(const Values& values, const Lightpath& kind) const {
  std::vector<Lightpath> lightpaths;
  for (const auto& [from, to, choice] : idle_) {
    const Amount count = std::llround(values[choice.variable]);
    if (count == 0) continue;
    lightpaths.push_back({from, to, kind.gbps, kind.has_muxponders, count, choice.connection.path,
                          choice.connection.backup});
  }
  return lightpaths;
}

}  // namespace wdmplan::lightpath
