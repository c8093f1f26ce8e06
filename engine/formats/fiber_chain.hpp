#pragma once

#include "engine/formats/records.hpp"

namespace wdmplan::formats {

/// Builds one link from a sequence of GNPy's fibers and amplifiers.
class FiberChain {
 public:
  /// Adds a fiber. Its PMD is in ps/√km.
  void add_fiber(double km, std::optional<double> pmd);
  void add_amplifier();

  /// Returns the link. Amplifiers at its ends do not count as huts. If it has no other, its huts
  /// are left to the model; otherwise a long fiber is split, as GNPy splits it.
  [[nodiscard]] Link link() const;
  /// Warns if the link's PMD is partly a guess.
  void warn_of_partial_pmd(Location location, Records& records) const;

 private:
  [[nodiscard]] bool has_pmd() const { return measured_km_ > 0; }

  double km_ = 0;
  double measured_km_ = 0;  ///< Of the fibers that have a PMD.
  double unmeasured_km_ = 0;
  double squared_delay_ = 0;  ///< PMD delays add in quadrature.
  std::vector<Km> amplifiers_;
  std::vector<Km> splits_;  ///< Further huts, within long fibers.
};

}  // namespace wdmplan::formats
