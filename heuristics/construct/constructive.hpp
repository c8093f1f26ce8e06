#pragma once

#include <cmath>
#include <string>

#include "heuristics/construct/look_ahead.hpp"
#include "heuristics/settings.hpp"

namespace wdmplan {

/// Returns the number of routes per demand that k-GLA (k-shortest Greedy Look-Ahead) tries by
/// default. The formula is that of Duelli, Pluntke and Menth: ceil(500 / 4^(nodes / 10 - 1)),
/// halved with protection, and at least 1.
inline std::size_t default_k(std::size_t node_count, Protection protection) {
  const double k = std::ceil(500 / std::pow(4, static_cast<double>(node_count) / 10 - 1));
  return std::max<std::size_t>(
      static_cast<std::size_t>(k) / (protection == Protection::none ? 1 : 2), 1);
}

/// Returns the options with which Greedy routes.
inline RouterOptions greedy_options(const Settings& settings) {
  return {RoutingMetric::marginal, settings.penalty, settings.disjoint};
}

/// Builds a routing with the constructive heuristic that `settings` names. Min-Hop gives each
/// demand in turn its route with the fewest links, and Greedy the one with the least marginal cost.
/// Greedy Look-Ahead (GLA and k-GLA) judges each candidate route by letting Greedy finish the plan
/// from it, which is called a rollout.
///
/// `make_evaluator` turns a `RouterOptions` into the model's cost evaluator, with no routes in it.
/// `fallback_k` applies if the settings give no k. Messages for the user are appended to `notes`.
template <class MakeEvaluator>
auto construct(const MakeEvaluator& make_evaluator, std::size_t fallback_k,
               const Settings& settings, const Control& control, std::vector<std::string>& notes) {
  const auto evaluator = [&](RoutingMetric metric) {
    RouterOptions options = greedy_options(settings);
    options.metric = metric;
    return make_evaluator(options);
  };
  if (settings.algorithm == Algorithm::min_hop)
    return greedy(evaluator(RoutingMetric::hops), control);
  if (settings.algorithm == Algorithm::greedy)
    return greedy(evaluator(RoutingMetric::marginal), control);

  std::size_t k = 1;
  if (settings.algorithm == Algorithm::k_gla) k = settings.k.value_or(fallback_k);
  auto routing = look_ahead(evaluator(RoutingMetric::marginal), k, control);
  if (routing.was_cut_short) {
    notes.emplace_back("The look-ahead stopped early; this is the best plan that a rollout gave.");
  }
  if (!routing.score.is_complete()) {
    if (auto min_hop = greedy(evaluator(RoutingMetric::hops), control);
        min_hop.score.is_complete()) {
      notes.emplace_back("The look-ahead found no complete plan; this is Min-Hop's.");
      return min_hop;
    }
  }
  return routing;
}

}  // namespace wdmplan
