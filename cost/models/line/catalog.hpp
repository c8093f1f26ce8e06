#pragma once

#include <algorithm>
#include <vector>

#include "cost/demand.hpp"
#include "cost/money.hpp"

namespace wdmplan::line {

/// One size of amplifier and multiplexer (mux): its capacity and their prices.
struct Size {
  Amount wavelengths = 0;
  Money amplifier;
  Money mux;
};

/// A link budget: a segment may have up to `spans` spans if none is longer than `km`. A span joins
/// neighbouring amplifiers, and a segment runs between two electrical conversions of a wavelength.
struct Budget {
  double km = 0;
  std::int64_t spans = 0;
};

/// Returns Table 1 of Birkan et al.: 162 km for one span, down to 100 km for 24.
inline std::vector<Budget> default_budgets() {
  std::vector<Budget> budgets;
  for (int km = 162; km >= 100; km -= km > 130 ? 4 : 2) {
    budgets.push_back({static_cast<double>(km), std::ssize(budgets) + 1});
  }
  return budgets;
}

/// The equipment of the `line` model. The defaults are those of Birkan, Kennington, Olinick,
/// Ortynski and Spiride (2005).
struct Catalog {
  Money terminal = Money::from_units(75);
  Money regenerator = Money::from_units(130);
  /// At least one, and no two alike in wavelengths.
  std::vector<Size> sizes{{20, Money::from_units(100), Money::from_units(120)},
                          {40, Money::from_units(150), Money::from_units(180)},
                          {80, Money::from_units(200), Money::from_units(240)}};
  double pmd_limit = 900;    ///< On a segment's sum of pmd^2 * km, in square picoseconds.
  double default_pmd = 0.5;  ///< The polarisation mode dispersion of a link without `pmd`.
  double hut_spacing = 80;   ///< In km, between the amplifier sites of a link without `huts`.
  std::vector<Budget> budgets = default_budgets();  ///< At least one.

  [[nodiscard]] Amount widest_size() const {
    return std::ranges::max(sizes, {}, &Size::wavelengths).wavelengths;
  }
};

enum class Architecture { opaque, all_optical };

}  // namespace wdmplan::line
