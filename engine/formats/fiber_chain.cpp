#include "engine/formats/fiber_chain.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "cost/models/line/catalog.hpp"

namespace wdmplan::formats {
namespace {

const line::Catalog& line_defaults() {
  static const line::Catalog catalog;
  return catalog;
}

}  // namespace

void FiberChain::add_fiber(double km, std::optional<double> pmd) {
  constexpr double kLongestSpan = 150;  // GNPy's default `max_length`.
  constexpr double kMostSpans = 100;
  if (km > kLongestSpan) {
    const double spans = std::min(std::ceil(km / line_defaults().hut_spacing), kMostSpans);
    for (int i = 1; i < spans; ++i) splits_.emplace_back(km_ + km * i / spans);
  }
  km_ += km;
  (pmd ? measured_km_ : unmeasured_km_) += km;
  const double coefficient = pmd.value_or(line_defaults().default_pmd);
  squared_delay_ += coefficient * coefficient * km;
}

void FiberChain::add_amplifier() {
  if (Km(km_) > (amplifiers_.empty() ? Km() : amplifiers_.back())) amplifiers_.emplace_back(km_);
}

Link FiberChain::link() const {
  Link link{.length = Km(km_)};
  const auto end = std::ranges::lower_bound(amplifiers_, Km(km_));
  if (end != amplifiers_.begin()) {
    std::merge(amplifiers_.begin(), end, splits_.begin(), splits_.end(),
               std::back_inserter(link.huts.emplace()));
  }
  if (has_pmd()) link.pmd = std::sqrt(squared_delay_ / km_);
  return link;
}

void FiberChain::warn_of_partial_pmd(Location location, Records& records) const {
  if (!has_pmd() || unmeasured_km_ == 0) return;
  records.tally(
      location, "only some spans have a PMD on", "line",
      fmt::format("; the others are taken to have {:g} ps/√km", line_defaults().default_pmd));
}

}  // namespace wdmplan::formats
