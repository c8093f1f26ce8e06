#pragma once

#include <optional>

#include "cost/demand.hpp"
#include "cost/money.hpp"

namespace wdmplan::waveband {

/// The defaults are those of Secci, Tornatore and Pattavina (2006). Prices are for one direction.
struct Catalog {
  double channel_gbps = 10;
  Amount band_size = 4;  ///< Wavelengths in a band, and bands in a fiber.
  Money fiber_per_km_wavelength = Money::from_units(1);
  Money port = Money::from_units(150);
  Money delay = Money::from_double(0.1);  ///< Per Gbit/s and km.
  double backup_delay_factor = 0.9;
  std::optional<std::int64_t> ports_saved_per_group;

  /// By default a group keeps two ports of its own.
  [[nodiscard]] std::int64_t saved_ports() const {
    return ports_saved_per_group.value_or(2 * (band_size - 1));
  }
};

enum class Architecture { oxc, end_to_end, subpath, heterogeneous };

}  // namespace wdmplan::waveband
