#pragma once

#include "engine/models/grooming/model.hpp"
#include "engine/models/ip_over_wdm/model.hpp"
#include "engine/models/waveband/model.hpp"
#include "tests/support/networks.hpp"

// Seeded instances of up to five nodes, with sizes so small that a few demands meet every limit.
namespace wdmplan::testing {

inline Instance tiny_ring_with_demands(Dice& dice, int largest_amount, bool may_pin) {
  const int nodes = dice.roll(3, 5);
  Instance instance{.network = random_network(dice, nodes, nodes + dice.roll(0, 2), true)};
  for (Link& link : instance.network.links) link.length = Km(10 * dice.roll(5, 45));
  instance.protection =
      dice.pick({Protection::none, Protection::none, Protection::none, Protection::link,
                 Protection::link, Protection::node, Protection::srlg});
  for (int left = dice.roll(2, 6); left > 0; --left) {
    const int from = dice.roll(0, nodes - 1);
    const int to = (from + dice.roll(1, nodes - 1)) % nodes;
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

}  // namespace wdmplan::testing
