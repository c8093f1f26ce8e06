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
  PerNode<char> is_pop;
  Transit total;  ///< Over the PoPs.
};

TransitSurvey survey_transit(const Plan& plan) {
  const Network& network = plan.instance.network;
  TransitSurvey survey{survey_transit(network, plan.design.details_as<LightpathSolution>()),
                       lightpath::demand_ends(network, plan.instance.demands)};
  for (const NodeId node : survey.nodes.ids()) {
    if (survey.is_pop[node] != 0)
      survey.total = {survey.total.ip + survey.nodes[node].ip,
                      survey.total.wdm + survey.nodes[node].wdm};
  }
  return survey;
}

/// Returns the edge cost, or nothing if the core is transparent.
std::optional<Money> edge_cost_of(const Plan& plan, const ModelConfig& config) {
  if (config.architecture == Architecture::transparent) return std::nullopt;
  return edge_cost(config.catalog, plan.instance.demands,
                   plan.design.details_as<LightpathSolution>());
}

std::optional<double> to_millionths(std::optional<double> number) {
  return number ? std::optional(std::round(*number * 1e6) / 1e6) : std::nullopt;
}

std::vector<Metric> metrics_of(const Transit& transit) {
  return {{"ip_transit", to_millionths(transit.ip)},
          {"wdm_transit", to_millionths(transit.wdm)},
          {"opacity", to_millionths(transit.opacity())}};
}

std::vector<Metric> metrics_of(const Plan& plan, const ModelConfig& config, const Transit& total) {
  const auto& solution = plan.design.details_as<LightpathSolution>();
  const std::optional<Money> edge = edge_cost_of(plan, config);
  std::vector<Metric> metrics = metrics_of(total);
  metrics.push_back({"lambdas", static_cast<double>(count_lightpaths(solution))});
  metrics.push_back({"ip_paths", static_cast<double>(solution.virtual_routes.size())});
  metrics.push_back({"edge_cost", edge ? std::optional(edge->to_double()) : std::nullopt});
  return metrics;
}

std::string in_words(const Transit& transit) {
  if (!transit.opacity()) return "none, as nothing passes a PoP";
  return fmt::format("{:.1f}%: {} Gbit/s pass through routers, and {} bypass them",
                     *transit.opacity(), grouped(std::llround(transit.ip)),
                     grouped(std::llround(transit.wdm)));
}

}  // namespace

std::vector<SummaryRow> core_summary(const Plan& plan, const ModelConfig& config) {
  constexpr std::size_t kPopsShown = 3;
  const auto& solution = plan.design.details_as<LightpathSolution>();
  const Network& network = plan.instance.network;
  TransitSurvey survey = survey_transit(plan);
  std::vector<SummaryRow> rows = optical_summary(network, solution, config.catalog.wavelengths);
  rows.push_back({"IP paths", grouped(std::ssize(solution.virtual_routes))});
  rows.push_back({"Opacity", in_words(survey.total)});
  for (std::size_t i = 0; i < kPopsShown; ++i) {
    const auto busiest = std::ranges::max_element(survey.nodes, {}, &Transit::ip);
    if (busiest->ip == 0) break;
    rows.push_back({"", network.nodes[NodeId(busiest - survey.nodes.begin())].name + " " +
                            in_words(std::exchange(*busiest, {}))});
  }
  if (const std::optional<Money> edge = edge_cost_of(plan, config))
    rows.push_back({"Edge cost", grouped(*edge) + ", beside the core's"});
  return rows;
}

std::vector<Metric> core_metrics(const Plan& plan, const ModelConfig& config) {
  return metrics_of(plan, config, survey_transit(plan).total);
}

void write_transit(JsonWriter& json, const Plan& plan, const ModelConfig& config) {
  const Network& network = plan.instance.network;
  const TransitSurvey survey = survey_transit(plan);
  for (const auto& [key, value] : metrics_of(plan, config, survey.total)) json.member(key, value);
  std::vector<NodeId> pops;
  for (const NodeId node : network.nodes.ids()) {
    if (survey.is_pop[node] != 0) pops.push_back(node);
  }
  json.records("nodes", pops, [&](NodeId node) {
    json.member("id", network.nodes[node].name);
    for (const auto& [key, value] : metrics_of(survey.nodes[node])) json.member(key, value);
  });
}

}  // namespace wdmplan::ip_over_wdm
