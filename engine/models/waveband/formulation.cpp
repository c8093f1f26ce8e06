#include "engine/models/waveband/formulation.hpp"

#include <fmt/core.h>

#include <map>

#include "cost/models/waveband/evaluator.hpp"
#include "engine/exact/arc_paths.hpp"
#include "engine/exact/counts.hpp"
#include "engine/exact/fiber_rows.hpp"
#include "engine/models/waveband/model.hpp"

namespace wdmplan::waveband {
namespace {

using Sense = IntegerProgram::Sense;
using Sum = IntegerProgram::Sum;

constexpr std::size_t kFewPaths = 8;

/// A bundle is the lightpaths of one demand and one class. A turn is two links that a path joins at
/// a node; lightpaths on the same turn can be switched as one group, which saves ports.
class WavebandFormulation final : public Formulation {
 public:
  WavebandFormulation(Problem problem, FormulationKind kind)
      : problem_(std::move(problem)),
        kind_(kind),
        candidates_(problem_.graph(), problem_.usable_lengths(),
                    requests_for(problem_.bundles(), problem_.protection()), {.few = kFewPaths}) {}

  [[nodiscard]] std::optional<std::string> restriction() const override {
    return candidates_.restriction();
  }
  [[nodiscard]] double term_estimate() const override { return 4 * candidates_.hop_estimate(); }

  const IntegerProgram& build(const Design* start) override {
    paths_.emplace(program_, candidates_, problem_.bundles(),
                   start != nullptr ? routes_of(*start) : std::vector<Route>());
    const Evaluator empty(problem_, {});
    PerLink<std::map<DemandId, Sum>> users(problem_.graph().link_count());
    std::map<TurnId, std::array<Sum, 2>> turns;
    for (const DemandId bundle : problem_.bundles().ids()) {
      total_ += problem_.bundles()[bundle].amount * problem_.width(bundle);
      for (const auto& [connection, variable] : paths_->of(bundle)) {
        const Money ports = problem_.lightpaths(bundle) *
                            (std::ssize(connection.path) + std::ssize(connection.backup)) *
                            problem_.hop_price();
        program_.charge({{variable, (as_estimate(ports) + Evaluator::PathEvaluator::path_cost(
                                                              empty, bundle, connection)) /
                                        Money::kMicrosPerUnit}});
        for_each_link(connection, [&](LinkId link) { users[link][bundle].push_back({variable}); });
        problem_.for_each_turn(bundle, connection, [&](TurnId turn) {
          for (const int size_class : {1, 2}) {
            if (const Amount count = problem_.lightpaths(bundle, size_class); count > 0)
              turns[turn][size_class - 1].push_back({variable, real(count)});
          }
        });
      }
    }
    add_fibers(users);
    for (auto& [turn, paths] : turns) add_groups(turn, std::move(paths[0]), std::move(paths[1]));
    return program_;
  }

  [[nodiscard]] Values encode(const Design& design) const override {
    const std::vector<Route> routes = routes_of(design);
    Values values = program_.least_values();
    paths_->encode(routes, values);
    fibers_.encode(values);
    Evaluator evaluator(problem_, {});
    for (const Route& route : routes) evaluator.add(route);
    for (const auto& [turn, small, large] : groups_) {
      const Bands groups = problem_.groups(evaluator.paths_on(turn));
      values[small] = real(groups.small);
      values[large] = real(groups.large);
    }
    return values;
  }

  [[nodiscard]] Design decode(const Values& values) const override {
    std::vector<Route> routes = paths_->decode(values);
    const Evaluator empty(problem_, {});
    for (Route& route : routes) Evaluator::PathEvaluator::complete(empty, route);
    return make_design(problem_, {problem_.to_band_routes(std::move(routes))});
  }

  [[nodiscard]] Money round_up(double bound) const override {
    return wdmplan::round_up(bound * Money::kMicrosPerUnit, problem_.price_divisor());
  }

 private:
  struct Groups {
    TurnId turn;
    VariableId small;
    VariableId large;
  };

  [[nodiscard]] std::vector<Route> routes_of(const Design& design) const {
    return problem_.to_bundle_routes(design.details_as<WavebandSolution>().routes);
  }

  void add_fibers(PerLink<std::map<DemandId, Sum>>& users) {
    const Graph& graph = problem_.graph();
    PerNode<Sum> around(graph.node_count());
    for (const LinkId link : graph.links()) {
      Sum load;
      for (const auto& [bundle, sum] : users[link]) append(load, sum, real(problem_.width(bundle)));
      const VariableId fibers = fibers_.add(
          program_, fmt::format("f{}", link.index()), std::move(load), real(problem_.fiber_size()),
          real(problem_.fibers(total_)), problem_.fiber_price(link));
      add_fiber_terms(program_, fibers_, link, problem_.terms(link), {{fibers}},
                      real(problem_.fibers(total_)));
      around[graph.from(link)].push_back({fibers});
      around[graph.to(link)].push_back({fibers});
      for (auto& [bundle, sum] : users[link]) {
        if (kind_ == FormulationKind::paper || problem_.width(bundle) >= problem_.fiber_size())
          continue;
        sum.push_back({fibers, -real(problem_.bundles()[bundle].amount)});
        program_.add_row(fmt::format("lit{}_{}", link.index(), bundle.index()), sum, Sense::at_most,
                         0);
      }
    }
    if (kind_ == FormulationKind::paper) return;

    PerNode<Amount> own(graph.node_count());
    for (const DemandId id : problem_.bundles().ids()) {
      const Demand& bundle = problem_.bundles()[id];
      for (const NodeId end : {bundle.from, bundle.to})
        own[end] += request_for(bundle, problem_.protection()).path_count() * bundle.amount *
                    problem_.width(id);
    }

    for (const NodeId node : graph.nodes())
      program_.add_row(fmt::format("cut{}", node.index()), around[node], Sense::at_least,
                       real(problem_.fibers(own[node])));
  }

  void add_groups(TurnId turn, Sum small_paths, Sum large_paths) {
    const double band = real(problem_.catalog().band_size);
    const auto add = [&](const char* stem, Sum paths) {
      const std::string name = fmt::format("{}{}", stem, turn.index());
      const VariableId groups =
          program_.add_variable(name, real(total_), -problem_.group_saving().to_double());
      paths.push_back({groups, -band});
      program_.add_row("fill_" + name, paths, Sense::at_least, 0);
      return groups;
    };
    const VariableId small = add("bands", std::move(small_paths));
    if (problem_.architecture() == Architecture::heterogeneous) large_paths.push_back({small});
    groups_.push_back({turn, small, add("multibands", std::move(large_paths))});
  }

  Problem problem_;
  FormulationKind kind_;
  Candidates candidates_;
  Amount total_ = 0;  ///< In wavelengths.
  IntegerProgram program_{0};
  std::optional<ArcPaths> paths_;
  Counts fibers_;
  std::vector<Groups> groups_;
};

}  // namespace

std::unique_ptr<Formulation> formulate(Problem problem, FormulationKind kind) {
  return std::make_unique<WavebandFormulation>(std::move(problem), kind);
}

}  // namespace wdmplan::waveband
