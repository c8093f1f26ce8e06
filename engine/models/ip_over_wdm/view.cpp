#include "engine/models/ip_over_wdm/view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "cost/models/ip_over_wdm/bill.hpp"
#include "cost/models/lightpath/transit.hpp"
#include "engine/models/lightpath/view.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

using lightpath::LightpathSolution;
using lightpath::Transit;

struct TransitSurvey {
  PerNode<Transit> nodes;
  Transit total;  ///< Over the PoPs.
};

TransitSurvey survey_transit(const Problem& problem, const LightpathSolution& solution) {
  TransitSurvey survey{survey_transit(problem.network(), solution)};
  for (const NodeId node : survey.nodes.ids()) {
    if (problem.is_pop(node))
      survey.total = {survey.total.ip + survey.nodes[node].ip,
                      survey.total.wdm + survey.nodes[node].wdm};
  }
  return survey;
}

std::optional<double> to_millionths(std::optional<double> number) {
  return number ? std::optional(std::round(*number * 1e6) / 1e6) : std::nullopt;
}

std::vector<Metric> metrics_of(const Transit& transit) {
  return {{"ip_transit", to_millionths(transit.ip)},
          {"wdm_transit", to_millionths(transit.wdm)},
          {"opacity", to_millionths(transit.opacity())}};
}

std::string in_words(const Transit& transit) {
  if (!transit.opacity()) return "none, as nothing passes a PoP";
  return fmt::format("{:.1f}%: {} Gbit/s pass through routers, and {} bypass them",
                     *transit.opacity(), grouped(std::llround(transit.ip)),
                     grouped(std::llround(transit.wdm)));
}

}  // namespace

std::vector<SummaryRow> core_summary(const Problem& problem, const LightpathSolution& solution) {
  constexpr std::size_t kPopsShown = 3;
  const Network& network = problem.network();
  TransitSurvey survey = survey_transit(problem, solution);
  std::vector<SummaryRow> rows = optical_summary(network, solution, problem.catalog().wavelengths);
  rows.push_back({"IP paths", grouped(std::ssize(solution.virtual_routes))});
  rows.push_back({"Opacity", in_words(survey.total)});
  for (std::size_t i = 0; i < kPopsShown; ++i) {
    const auto busiest = std::ranges::max_element(survey.nodes, {}, &Transit::ip);
    if (busiest->ip == 0) break;
    rows.push_back({"", network.nodes[NodeId(busiest - survey.nodes.begin())].name + " " +
                            in_words(std::exchange(*busiest, {}))});
  }
  if (const std::optional<Money> edge = edge_cost(problem, solution))
    rows.push_back({"Edge cost", grouped(*edge) + ", beside the core's"});
  return rows;
}

std::vector<Metric> core_metrics(const Problem& problem, const LightpathSolution& solution) {
  const std::optional<Money> edge = edge_cost(problem, solution);
  std::vector<Metric> metrics = metrics_of(survey_transit(problem, solution).total);
  metrics.push_back({"lambdas", static_cast<double>(count_lightpaths(solution))});
  metrics.push_back({"ip_paths", static_cast<double>(solution.virtual_routes.size())});
  metrics.push_back({"edge_cost", edge ? std::optional(edge->to_double()) : std::nullopt});
  return metrics;
}

void write_transit(JsonWriter& json, const Problem& problem, const LightpathSolution& solution) {
  const Network& network = problem.network();
  const TransitSurvey survey = survey_transit(problem, solution);
  for (const auto& [key, value] : core_metrics(problem, solution)) json.member(key, value);
  std::vector<NodeId> pops;
  for (const NodeId node : network.nodes.ids()) {
    if (problem.is_pop(node)) pops.push_back(node);
  }
  json.records("nodes", pops, [&](NodeId node) {
    json.member("id", network.nodes[node].name);
    for (const auto& [key, value] : metrics_of(survey.nodes[node])) json.member(key, value);
  });
}

}  // namespace wdmplan::ip_over_wdm
