#include "engine/models/ip_over_wdm/formulation.hpp"

#include <fmt/core.h>

#include <cmath>

#include "engine/models/ip_over_wdm/model.hpp"
#include "engine/models/ip_over_wdm/split_flows.hpp"
#include "engine/models/lightpath/optical_rows.hpp"
#include "heuristics/models/lightpath/translation.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

using lightpath::LightpathSolution;
using Sense = IntegerProgram::Sense;
using Sum = IntegerProgram::Sum;

constexpr std::size_t kPaperPaths = 50;

class CoreFormulation final : public Formulation {
 public:
  CoreFormulation(Problem problem, FormulationKind kind)
      : problem_(std::move(problem)),
        overlay_(problem_.optical().overlay()),
        kind_(kind),
        optical_(problem_.optical(), kPaperPaths) {}

  [[nodiscard]] std::optional<std::string> restriction() const override {
    return optical_.restriction();
  }
  [[nodiscard]] double term_estimate() const override {
    double pops = 0;
    for (const NodeId node : overlay_.nodes()) pops += problem_.is_pop(node) ? 1 : 0;
    return 6 * pops * static_cast<double>(overlay_.link_count()) + 3 * optical_.hop_estimate();
  }

  const IntegerProgram& build(const Design* start) override {
    flows_.emplace(program_, problem_);
    double total = 0;
    for (const Demand& demand : problem_.demands()) total += real(demand.amount);
    PerLink<Sum> lightpaths;
    PerLink<Amount> most;
    ends_.resize(overlay_.node_count());
    for (const LinkId pair : overlay_.links()) {
      const double flow = problem_.has_routers() ? total : evaluate(flows_->load(pair), {1});
      most.push_back(problem_.lightpaths_for(flow, 0));
      lightpaths.push_back(add_lightpaths(pair, flow));
    }
    optical_.build(program_, lightpaths, most, kind_,
                   start != nullptr ? &start->details_as<LightpathSolution>() : nullptr);
    for (const NodeId node : overlay_.nodes()) {
      if (problem_.has_routers() && problem_.is_pop(node)) add_router(node);
      if (kind_ == FormulationKind::strong && problem_.own_demand(node) > 0) add_cuts(node);
    }
    return program_;
  }

  [[nodiscard]] Values encode(const Design& design) const override {
    const auto& solution = design.details_as<LightpathSolution>();
    Values values = program_.least_values();
    flows_->encode(solution.virtual_routes, values);
    for (const lightpath::Lightpath& one : solution.lightpaths)
      values[counts_[*problem_.optical().pair_of(one.from, one.to)][problem_.speed_of(one.gbps)]] +=
          real(one.count);
    optical_.encode(solution, values);
    for (const auto& [node, options] : routers_) {
      const BySpeed ends{std::llround(evaluate(ends_[node][0], values)),
                         std::llround(evaluate(ends_[node][1], values))};
      const auto [router, slots, chassis, cost] =
          *problem_.router_for(problem_.own_demand(node), ends);
      if (router == nullptr) continue;
      const RouterVariables& chosen = options[router - problem_.catalog().routers.data()];
      values[chosen.is_chosen] = 1;
      values[chosen.slots] = real(slots);
      values[chosen.chassis] = real(chassis);
      values[chosen.is_multichassis] = chassis > 1 ? 1 : 0;
    }
    return values;
  }

  [[nodiscard]] Design decode(const Values& values) const override {
    const auto kinds = [&](LinkId pair) {
      std::vector<lightpath::Lightpath> found;
      for (std::size_t i = 0; i < problem_.speeds().size(); ++i)
        found.push_back(
            {.gbps = problem_.speeds()[i].gbps, .count = std::llround(values[counts_[pair][i]])});
      return found;
    };
    return make_design(problem_,
                       {make_lightpaths(problem_.optical(), optical_.decode(values), kinds),
                        flows_->decode(values)});
  }

  [[nodiscard]] Money round_up(double bound) const override {
    return wdmplan::round_up(bound * Money::kMicrosPerUnit, problem_.price_divisor());
  }

 private:
  struct RouterVariables {
    VariableId is_chosen;
    VariableId slots;
    VariableId chassis;
    VariableId is_multichassis;
  };

  /// Adds a pair's lightpaths of each speed, and their capacity row. Returns their sum.
  Sum add_lightpaths(LinkId pair, double most_flow) {
    Sum all;
    Sum row = flows_->load(pair);
    std::array<VariableId, 2>& counts = counts_.emplace_back();
    for (std::size_t i = 0; i < problem_.speeds().size(); ++i) {
      const Amount most =
          std::min(problem_.lightpaths_for(most_flow, i), optical_.most_at_a_node());
      counts[i] = program_.add_variable(fmt::format("y{}_{}", pair.index(), i), real(most),
                                        problem_.lightpath_price(i).to_double());
      all.push_back({counts[i]});
      row.push_back({counts[i], -problem_.speeds()[i].gbps});
      for (const NodeId end : {overlay_.from(pair), overlay_.to(pair)})
        ends_[end][i].push_back({counts[i]});
    }
    program_.add_row(fmt::format("capacity{}", pair.index()), merged(std::move(row)),
                     Sense::at_most, 0);
    return all;
  }

  void add_router(NodeId node) {
    Sum one;
    Sum switching;
    Sum ports;
    for (std::size_t i = 0; i < problem_.speeds().size(); ++i) {
      append(switching, ends_[node][i], -problem_.speeds()[i].switching);
      append(ports, ends_[node][i], -1 / real(problem_.speeds()[i].ports_per_slot));
    }
    for (const Router& router : problem_.catalog().routers) {
      const auto name = [&, index = one.size()](const char* stem) {
        return fmt::format("{}{}_{}", stem, node.index(), index);
      };
      const double most = real(router.max_chassis);
      const auto [is_chosen, slots, chassis, is_multichassis] =
          routers_[node].emplace_back(RouterVariables{
              program_.add_variable(name("router"), 1),
              program_.add_variable(name("slots"), most * real(router.slots_per_chassis),
                                    router.slot.to_double()),
              program_.add_variable(name("chassis"), most, router.chassis.to_double()),
              program_.add_variable(name("multi"), 1, router.multichassis.to_double())});
      program_.add_row(name("fit"), {{slots}, {chassis, -real(router.slots_per_chassis)}},
                       Sense::at_most, 0);
      program_.add_row(name("size"), {{chassis}, {is_chosen, -1}, {is_multichassis, 1 - most}},
                       Sense::at_most, 0);
      program_.add_row(name("has"), {{is_multichassis}, {is_chosen, -1}}, Sense::at_most, 0);
      program_.add_row(name("first"), {{chassis}, {is_chosen, -1}}, Sense::at_least, 0);
      one.push_back({is_chosen});
      switching.push_back({slots, router.gbps_per_slot});
      ports.push_back({slots});
    }
    const auto name = [node](const char* stem) { return fmt::format("{}{}", stem, node.index()); };
    program_.add_row(name("one_router"), one,
                     problem_.own_demand(node) > 0 ? Sense::equal : Sense::at_most, 1);
    program_.add_row(name("switching"), switching, Sense::at_least, problem_.own_demand(node));
    program_.add_row(name("ports"), ports, Sense::at_least, 0);
  }

  /// Adds the least numbers of lightpaths and of fibers that a node's own demand needs.
  void add_cuts(NodeId node) {
    const Amount fewest =
        problem_.lightpaths_for(problem_.own_demand(node), problem_.speeds().size() - 1);
    Sum all = ends_[node][0];
    append(all, ends_[node][1]);
    program_.add_row(fmt::format("own{}", node.index()), all, Sense::at_least, real(fewest));
    optical_.require_fibers(program_, node, real(problem_.optical().fibers(fewest)));
  }

  Problem problem_;
  const Graph& overlay_;
  FormulationKind kind_;
  IntegerProgram program_{0};
  lightpath::OpticalRows optical_;
  std::optional<SplitFlows> flows_;
  PerLink<std::array<VariableId, 2>> counts_;  ///< Of each pair's lightpaths, by speed.
  PerNode<std::array<Sum, 2>> ends_;
  std::map<NodeId, std::vector<RouterVariables>> routers_;
};

}  // namespace

std::unique_ptr<Formulation> formulate(Problem problem, FormulationKind kind) {
  return std::make_unique<CoreFormulation>(std::move(problem), kind);
}

}  // namespace wdmplan::ip_over_wdm
