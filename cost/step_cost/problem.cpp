#include "cost/step_cost/problem.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

namespace wdmplan::step_cost {
namespace {

/// Prices, in floating point, a plan that sends every wavelength over every link.
double dearest_plan(const Network& network, const Catalog& catalog, double wavelengths) {
  const double fibers = std::ceil(wavelengths / static_cast<double>(catalog.wavelengths)) + 1;
  const double modules = wavelengths / static_cast<double>(catalog.module_size) + fibers;
  double cost = (wavelengths + 1) *
                (4 * catalog.transponder.to_double() + 2 * catalog.protection_switch.to_double());
  for (const Link& link : network.links) {
    const double line = catalog.fiber_per_km.to_double() * link.length.value_or(Km()).value();
    cost += fibers * (2 * (catalog.fiber.to_double() + catalog.oxc_base.to_double()) + line) +
            modules * 2 * catalog.oxc_upgrade.to_double();
  }
  return cost;
}

}  // namespace

Problem::Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
                 Protection protection)
    : network_(&network),
      demands_(&demands),
      graph_(network),
      catalog_(catalog),
      protection_(protection),
      modules_per_fiber_((catalog.wavelengths + catalog.module_size - 1) / catalog.module_size) {
  double wavelengths = 0;
  for (const Demand& demand : demands) wavelengths += static_cast<double>(demand.amount);
  const double limit = Money::limit().to_double();
  if (wavelengths > limit || dearest_plan(network, catalog, wavelengths) > limit) {
    throw std::overflow_error(fmt::format(
        "{:.0f} wavelengths at these prices could cost more than the limit of {:.0e}; use a larger "
        "currency unit in the catalog, or scale the demands with `unit` or `total`",
        wavelengths, limit));
  }
  total_amount_ = static_cast<Amount>(wavelengths);

  if (catalog.max_fibers && *catalog.max_fibers < kUnlimited / catalog.wavelengths) {
    link_capacity_ = *catalog.max_fibers * catalog.wavelengths;
  }
  wavelength_price_ = is_protected() ? 4 * catalog.transponder + 2 * catalog.protection_switch
                                     : 2 * catalog.transponder;
  for (const Link& link : network.links) {
    fiber_price_.push_back(2 * (catalog.fiber + catalog.oxc_base) +
                           catalog.fiber_per_km.scaled(link.length.value_or(Km()).value()));
    price_divisor_ = std::gcd(price_divisor_, fiber_price_.back().micros());
  }
  price_divisor_ = std::max<std::int64_t>(std::gcd(price_divisor_, module_price().micros()), 1);
}

Money Problem::cost(const PerLink<Amount>& loads, Amount routed) const {
  Money sum = routed * wavelength_price_;
  for (const LinkId link : loads.ids()) sum += link_cost(link, loads[link]);
  return sum;
}

Money Problem::least_cost(double link_micros) const {
  // A rounding error must not lift the result by a whole multiple.
  constexpr double kMargin = 1e-9;
  const double micros = std::clamp(link_micros, 0.0, static_cast<double>(Money::limit().micros()));
  const double multiples =
      std::ceil(micros / static_cast<double>(price_divisor_) * (1 - kMargin) - kMargin);
  return total_amount_ * wavelength_price_ +
         Money::from_micros(static_cast<std::int64_t>(multiples) * price_divisor_);
}

}  // namespace wdmplan::step_cost
