#pragma once

#include <optional>

#include "cost/demand.hpp"
#include "cost/money.hpp"

namespace wdmplan::waveband {

/// Equipment sizes and prices of the `waveband` model. Prices are for one direction. The defaults
/// are those of Secci, Tornatore and Pattavina (2006).
struct Catalog {
  double channel_gbps = 10;
  Amount band_size = 4;  ///< Wavelengths in a band, and bands in a fiber.
  Money fiber_per_km_wavelength = Money::from_units(1);
  Money port = Money::from_units(150);
  Money delay = Money::from_double(0.1);  ///< Per Gbit/s and km.
  double backup_delay_factor = 0.9;
  std::optional<std::int64_t> ports_saved_per_group;

  /// Returns the ports saved by switching `band_size` paths as one group. By default the paths save
  /// two ports each, and the group needs two of its own.
  [[nodiscard]] std::int64_t saved_ports() const {
    return ports_saved_per_group.value_or(2 * (band_size - 1));
  }
};

/// How nodes switch. `oxc` has a port for each wavelength of each fiber, and `end_to_end` one for
/// each lightpath, whatever its width. `subpath` also groups lightpaths of one size that take the
/// same two links through a node. `heterogeneous` also lets a group of single wavelengths join a
/// group of bands.
enum class Architecture { oxc, end_to_end, subpath, heterogeneous };

}  // namespace wdmplan::waveband
