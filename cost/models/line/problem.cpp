#include "cost/models/line/problem.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cost/route_size.hpp"

namespace wdmplan::line {
namespace {

/// Returns the total demand, or throws if a cost could overflow. The test prices, in floating
/// point, a plan that converts every wavelength at every site of a long route.
Amount checked_total(const Network& network, const PerDemand<Demand>& demands,
                     const Catalog& catalog, std::size_t route_links) {
  double wavelengths = 0;
  for (const Demand& demand : demands) wavelengths += static_cast<double>(demand.amount);
  double box = 0;
  double widest = 0;
  double rate = HUGE_VAL;
  for (const Size& size : catalog.sizes) {
    const double price = 2 * (size.amplifier + size.mux).to_double();
    box = std::max(box, price);
    widest = std::max(widest, static_cast<double>(size.wavelengths));
    rate = std::min(rate, price / static_cast<double>(size.wavelengths));
  }
  std::vector<double> stops;
  stops.reserve(network.links.size());
  for (const Link& link : network.links)
    stops.push_back(static_cast<double>(link.huts->size()) + 1);
  const double on_a_route = 1 + sum_of_largest(stops, route_links);
  const double in_all = 1 + sum_of_largest(stops, stops.size());
  const double conversion = 2 * catalog.terminal.to_double() + catalog.regenerator.to_double();
  // The second term also covers the largest load in a `Cover`'s table.
  require_within_limit(
      wavelengths, on_a_route * wavelengths * (conversion + rate) + in_all * (widest + 256) * box,
      "wavelengths");
  return static_cast<Amount>(wavelengths);
}

}  // namespace

Huts available_huts(const Sites& sites, const ExistingEquipment& existing, LinkId link) {
  if (existing.huts[link]) return *existing.huts[link];
  Huts huts(sites.last_stop(link) - 1);
  std::iota(huts.begin(), huts.end(), 1);
  return huts;
}

Problem::Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
                 Protection protection, Architecture architecture, ExistingEquipment existing)
    : ProblemBase(network, demands, protection),
      catalog_(catalog),

      architecture_(architecture),
      existing_(std::move(existing)),
      optics_(network, catalog),
      total_amount_(
          checked_total(network, demands, catalog, most_route_links(graph_, demands, protection))),
      hut_cover_(catalog.sizes, 1) {
  for (const LinkId link : graph_.links()) {
    const Huts huts = available_huts(sites(), existing_, link);
    if (!optics_.light(link, huts)) is_usable_[link] = 0;
    while (link_covers_.size() <= huts.size())
      link_covers_.emplace_back(catalog.sizes, std::ssize(link_covers_) + 2);
  }
}

Problem Problem::as_opaque() const {
  Problem opaque = *this;
  opaque.architecture_ = Architecture::opaque;
  return opaque;
}

bool Problem::is_opaque() const {
  return architecture_ == Architecture::opaque ||
         std::ranges::all_of(demands(), &Demand::is_opaque);
}

Money Problem::price_divisor() const {
  std::int64_t micros = std::gcd(catalog_.terminal.micros(), catalog_.regenerator.micros());
  for (const Size& size : catalog_.sizes)
    micros = std::gcd(micros, std::gcd(size.amplifier.micros(), 2 * size.mux.micros()));
  return Money::from_micros(std::max<std::int64_t>(micros, 1));
}

}  // namespace wdmplan::line
