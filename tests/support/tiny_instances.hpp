#pragma once

#include <map>

#include "cost/models/line/bill.hpp"
#include "engine/models/grooming/model.hpp"
#include "engine/models/ip_over_wdm/model.hpp"
#include "engine/models/line/model.hpp"
#include "engine/models/step_cost/model.hpp"
#include "engine/models/waveband/model.hpp"
#include "heuristics/models/line/solve.hpp"
#include "tests/support/line_cases.hpp"
#include "tests/support/networks.hpp"
#include "tests/support/scenarios.hpp"

// Seeded instances of each model that are small enough for an integer program, with equipment so
// small that a few demands meet every limit.
namespace wdmplan::testing {

inline Instance tiny_ring_with_demands(Dice& dice, int largest_amount, bool may_pin) {
  // One in five has eight nodes, where the search must work as it does on a real network.
  const bool is_larger = dice.roll(0, 4) == 0;
  const int nodes = is_larger ? 8 : dice.roll(3, 5);
  Instance instance{.network =
                        random_network(dice, nodes, nodes + dice.roll(0, is_larger ? 1 : 2), true)};
  for (Link& link : instance.network.links)
    link.length = Km(10 * dice.roll(5, is_larger ? 20 : 45));
  instance.protection =
      dice.pick({Protection::none, Protection::none, Protection::none, Protection::link,
                 Protection::link, Protection::node, Protection::srlg});
  for (int left = is_larger ? 4 : dice.roll(2, 6); left > 0; --left) {
    // In a larger one, a demand ends at every node.
    const int from = is_larger ? 2 * left - 2 : dice.roll(0, nodes - 1);
    const int to = (from + (is_larger ? 3 : dice.roll(1, nodes - 1))) % nodes;
    instance.demands.push_back({NodeId(from), NodeId(to), dice.roll(0, largest_amount)});
    if (may_pin && to == from + 1 && dice.roll(0, 2) == 0)
      instance.demands.back().path = {LinkId(from)};
  }
  return instance;
}

inline Instance tiny_grooming(int seed) {
  using enum grooming::Architecture;
  Dice dice(seed);
  grooming::ModelConfig config{
      .architecture = dice.pick({opaque, transparent, semi_transparent, semi_transparent})};
  Instance instance = tiny_ring_with_demands(dice, 7, config.architecture == opaque);
  for (Demand& demand : instance.demands) {
    demand.rate = dice.pick({2.5, 10.0, 10.0, 40.0});
    if (demand.rate == 40) demand.amount /= 3;
  }
  config.catalog.wavelengths = dice.pick({3, 5, 12});
  config.catalog.reach_km = dice.pick({500, 750, 1500});
  config.catalog.exc.gbps = dice.pick({50, 160});
  if (dice.roll(0, 3) == 0) config.catalog.rates[1].muxponder = Money::from_units(5);
  instance.model = grooming::make_model(config);
  return instance;
}

inline Instance tiny_waveband(int seed) {
  using enum waveband::Architecture;
  Dice dice(seed);
  Instance instance = tiny_ring_with_demands(dice, dice.pick({30, 75}), true);
  waveband::Catalog catalog;
  catalog.band_size = dice.pick({1, 2, 2, 3, 4});
  catalog.backup_delay_factor = dice.pick({0.9, 0.9, 0.0, 1.5});
  if (dice.roll(0, 3) == 0) catalog.ports_saved_per_group = 2 * catalog.band_size;
  instance.model = waveband::make_model(
      {catalog, dice.pick({oxc, end_to_end, subpath, heterogeneous, heterogeneous})});
  return instance;
}

inline Instance tiny_ip_over_wdm(int seed) {
  using enum ip_over_wdm::Architecture;
  Dice dice(seed);
  ip_over_wdm::ModelConfig config{
      .speeds = dice.pick<std::vector<double>>({{10}, {100}, {100}, {10, 100}}),
      .architecture = dice.pick({optimized, optimized, optimized, transparent})};
  Instance instance = tiny_ring_with_demands(dice, config.speeds.back() == 10 ? 45 : 170, false);
  instance.protection = Protection::none;
  config.catalog.wavelengths = dice.pick({2, 4, 40});
  config.catalog.reach_km = dice.pick({500, 750});
  config.catalog.routers[0].slots_per_chassis = dice.pick({3, 11});
  config.catalog.routers[1].slots_per_chassis = dice.pick({2, 16});
  config.catalog.optical_nodes[0].add_drop = dice.pick({2, 40});
  instance.model = ip_over_wdm::make_model(config);
  return instance;
}

inline Instance tiny_step_cost(int seed) {
  Dice dice(seed);
  const int nodes = dice.roll(4, 8);
  const Case input = random_case(dice, nodes, nodes + dice.roll(1, 3), dice.roll(3, 6));
  return {step_cost::make_model({input.catalog}), input.network, input.demands, input.protection};
}

/// Every third case builds on a plan for only its first demand.
inline Instance tiny_line(int seed) {
  const LineCase input = tiny_line_case(seed);
  line::ModelConfig config{input.catalog, input.architecture};
  if (seed % 3 == 0) {
    LineCase earlier = input;
    earlier.demands.resize(1);
    const line::Problem problem = earlier.problem();
    config.existing = existing_after(
        problem, line::solve(problem, line::LineDesign::joint, {Algorithm::min_hop}, {}).solution);
  }
  return {line::make_model(config), input.network, input.demands, input.protection};
}

/// Returns a tiny instance of a registered model. A new model must add its generator here, or the
/// tests that run on every model fail.
inline Instance tiny_instance(std::string_view model, int seed) {
  static const std::map<std::string_view, Instance (*)(int)> kGenerators{
      {"step-cost", tiny_step_cost},
      {"line", tiny_line},
      {"grooming", tiny_grooming},
      {"ip-over-wdm", tiny_ip_over_wdm},
      {"waveband", tiny_waveband}};
  if (!kGenerators.contains(model))
    throw std::logic_error("tiny_instances.hpp has no generator for " + std::string(model));
  return kGenerators.at(model)(seed);
}

}  // namespace wdmplan::testing
