#pragma once

#include <algorithm>
#include <cmath>

#include "graph/network.hpp"

namespace wdmplan::formats {

/// Builds one link from a sequence of fibers and amplifiers.
class FiberChain {
 public:
  void add_fiber(double km, std::optional<double> pmd) {
    km_ += km;
    has_pmd_ = has_pmd_ && pmd.has_value();
    squared_delay_ += pmd.value_or(0) * pmd.value_or(0) * km;
  }

  void add_amplifier() {
    if (Km(km_) > (huts_.empty() ? Km() : huts_.back())) huts_.emplace_back(km_);
  }

  /// Returns the link. Amplifiers at its ends do not count as huts, and it has a PMD only if every
  /// fiber has one.
  [[nodiscard]] Link link() const {
    Link link{.length = Km(km_)};
    const auto end = std::ranges::lower_bound(huts_, Km(km_));
    if (end != huts_.begin()) link.huts.emplace(huts_.begin(), end);
    if (has_pmd_ && km_ > 0) link.pmd = std::sqrt(squared_delay_ / km_);
    return link;
  }

 private:
  double km_ = 0;
  bool has_pmd_ = true;
  double squared_delay_ = 0;  ///< PMD delays add in quadrature.
  std::vector<Km> huts_;
};

}  // namespace wdmplan::formats
