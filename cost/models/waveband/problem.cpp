#include "cost/models/waveband/problem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "cost/route_size.hpp"

namespace wdmplan::waveband {
namespace {

/// Converts a demand's Gbit/s to whole wavelengths, rounding up with a floating-point tolerance.
double wavelengths_of(const Demand& demand, const Catalog& catalog) {
  return std::ceil(static_cast<double>(demand.amount) / catalog.channel_gbps * (1 - 1e-14));
}

/// Throws if costs could overflow. The test prices a plan that sends every wavelength over the
/// dearest links of a long route, with ports of its own.
void check_size(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
                std::size_t route_links) {
  double wavelengths = 0;
  for (const Demand& demand : demands) wavelengths += wavelengths_of(demand, catalog);
  const double per_km =
      catalog.fiber_per_km_wavelength.to_double() +
      catalog.delay.to_double() * catalog.channel_gbps * std::max(catalog.backup_delay_factor, 1.0);
  std::vector<double> prices;
  prices.reserve(network.links.size());
  for (const Link& link : network.links)
    prices.push_back(2 * (per_km * link.length->value() + 2 * catalog.port.to_double()));
  const auto fiber = static_cast<double>(catalog.band_size * catalog.band_size);
  require_within_limit(
      wavelengths + fiber,
      wavelengths * sum_of_largest(prices, route_links) +
          fiber * sum_of_largest(prices, prices.size()) +
          most_link_charges(network, wavelengths / fiber * static_cast<double>(route_links)),
      "wavelengths");
}

}  // namespace

Problem::Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
                 Protection protection, Architecture architecture)
    : ProblemBase(network, demands, protection),
      catalog_(catalog),

      architecture_(architecture) {
  check_size(network, demands, catalog, most_route_links(graph_, demands, protection));
  for (const DemandId id : demands.ids()) add_bundles(id);
  for (const Link& link : network.links) {
    const double km = link.length->value();
    terms_.emplace_back(link);
    prices_.push_back(
        {catalog.fiber_per_km_wavelength.scaled(static_cast<double>(fiber_size()) * km),
         catalog.delay.scaled(catalog.channel_gbps * km),
         catalog.delay.scaled(catalog.channel_gbps * km * catalog.backup_delay_factor)});
  }
  if (forms_groups()) number_turns();
}

void Problem::add_bundles(DemandId id) {
  const Demand& demand = demands()[id];
  const auto wavelengths = static_cast<Amount>(wavelengths_of(demand, catalog_));
  Amount left = wavelengths;
  Amount width = fiber_size();
  for (int size_class = 3; left > 0; --size_class, width /= catalog_.band_size) {
    if (left < width) continue;
    const bool splits = demand.service->may_split;
    if (splits || left == wavelengths) {
      Demand& bundle = bundles_.emplace_back(demand);
      bundle.amount = splits ? left / width : 1;
      if (!demand.service->diverse.empty()) bundle.service.edit().part_of = id;
      origins_.push_back({id, size_class, splits ? width : wavelengths});
    }
    origins_.back().lightpaths[size_class - 1] = splits ? 1 : left / width;
    left %= width;
  }
}

/// Gives consecutive ids to the pairs of links at each node.
void Problem::number_turns() {
  constexpr std::size_t kMostTurns = 20'000'000;
  places_.resize(graph_.link_count());
  for (const NodeId node : graph_.nodes()) {
    first_turn_.push_back(turn_count_);
    std::uint32_t degree = 0;
    for (const Arc arc : graph_.arcs(node)) {
      turn_count_ += degree;
      places_[arc.link][graph_.from(arc.link) == node ? 0 : 1] = degree++;
    }
  }
  if (turn_count_ > kMostTurns)
    throw std::overflow_error(
        "the nodes have more than 20,000,000 pairs of links, which is too many to form groups on");
}

std::vector<BandRoute> Problem::to_band_routes(std::vector<Route> routes) const {
  std::ranges::stable_sort(routes, {}, &Route::demand);
  std::vector<BandRoute> result;
  result.reserve(routes.size());
  for (Route& route : routes) {
    const Origin& origin = origins_[route.demand];
    route.demand = origin.demand;
    for (int size_class = 3; size_class >= 1; --size_class) {
      const Amount count = route.amount * origin.lightpaths[size_class - 1];
      if (count > 0) result.emplace_back(BandRoute{route, size_class}).amount = count;
    }
  }
  return result;
}

std::vector<Route> Problem::to_bundle_routes(std::span<const BandRoute> routes) const {
  std::vector<Route> result;
  for (const BandRoute& route : routes) {
    if (route.amount == 0) continue;
    const auto origin = std::ranges::lower_bound(
        origins_, std::pair(route.demand, -route.size_class), {},
        [](const Origin& one) { return std::pair(one.demand, -one.size_class); });
    const bool splits = demands()[route.demand].service->may_split;
    // The one bundle of a demand that may not split follows the route of its largest class.
    if (!splits && (origin == origins_.end() || origin->demand != route.demand)) continue;
    result.push_back(
        {DemandId(origin - origins_.begin()), splits ? route.amount : 1, route.path, route.backup});
  }
  return result;
}

Money Problem::delay_price(const Path& working, const Path& backup) const {
  Money sum;
  for (const LinkId link : working) sum += prices_[link].delay;
  for (const LinkId link : backup) sum += prices_[link].backup_delay;
  return 2 * sum;
}

Money Problem::price_divisor() const {
  std::int64_t micros = catalog_.port.micros();
  for (const auto& [fiber, delay, backup_delay] : prices_) {
    for (const Money price : {fiber, delay, backup_delay})
      micros = std::gcd(micros, price.micros());
  }
  micros = 2 * std::max<std::int64_t>(micros, 1);
  for (const FiberTerms& terms : terms_)
    micros = std::gcd(micros, std::gcd(terms.fiber_price.micros(), terms.setup_price.micros()));
  return Money::from_micros(micros);
}

}  // namespace wdmplan::waveband
