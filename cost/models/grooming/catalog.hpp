#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "cost/demand.hpp"
#include "cost/money.hpp"

namespace wdmplan::grooming {

/// The prices for circuits of one rate.
struct Rate {
  double gbps = 0;
  Money port;
  Money transponder;
  std::optional<Money> muxponder;   ///< Of one that carries `mux_ratio` such circuits.
  std::optional<Amount> mux_ratio;  ///< Replaces the catalog's for this rate.
  std::optional<double> reach_km;   ///< Replaces the catalog's for this rate.
};

/// An electrical cross-connect: a base and some upgrade units, each of which switches `gbps`.
struct Exc {
  Money base = Money::from_units(13);
  Money upgrade = Money::from_units(15);
  double gbps = 640;
  std::vector<std::int64_t> upgrades{0, 1, 2, 4};  ///< The allowed numbers of upgrade units.
};

/// An optical cross-connect, which a node with three or more fibers needs.
struct Oxc {
  Money base = Money::from_double(2.5);
  Money per_fiber = Money::from_double(8.33);
  std::int64_t max_fibers = 5;  ///< At least 2.
};

/// The equipment of Pluntke, Menth and Duelli (2009), who give no prices. Those of the 10G
/// transponder, terminal, amplifier, OADM and OXC are from Menne et al. (2012), Table 5, and the
/// others are placeholders.
struct Catalog {
  static constexpr std::size_t kMostRates = 16;

  Amount wavelengths = 40;
  double reach_km = 750;
  std::vector<Rate> rates{
      {2.5, Money::from_double(0.15), Money::from_double(0.35), Money::from_double(1.2)},
      {10, Money::from_double(0.5), Money::from_double(1.0), Money::from_double(3.6)},
      {40, Money::from_double(2.0), Money::from_double(3.2), std::nullopt}};
  Amount mux_ratio = 4;
  Money amplifier_per_km = Money::from_double(0.024);
  Money terminal = Money::from_double(4.17);
  Exc exc;
  Money oadm = Money::from_double(11.67);
  Oxc oxc;

  /// Returns the circuits that one muxponder of a rate carries.
  [[nodiscard]] Amount mux_ratio_of(const Rate& rate) const {
    return rate.mux_ratio.value_or(mux_ratio);
  }
  [[nodiscard]] Amount largest_mux_ratio() const {
    Amount largest = 1;
    for (const Rate& rate : rates) largest = std::max(largest, mux_ratio_of(rate));
    return largest;
  }
};

enum class Architecture { opaque, transparent, semi_transparent };

}  // namespace wdmplan::grooming
