#pragma once

#include "cost/models/grooming/mixer.hpp"
#include "cost/models/lightpath/optical_problem.hpp"
#include "cost/problem_base.hpp"

namespace wdmplan::grooming {

/// A frozen `grooming` scenario. Threads share it freely.
///
/// Opaque, it pays for ports, devices and fibers link by link, and for an EXC at every node.
/// Otherwise it pays for the devices of its lightpaths, and for the optical layer below them.
class Problem : public ProblemBase {
 public:
  /// The network and the demands must outlive the problem. Links have lengths, and each demand has
  /// a rate of the catalog. Throws std::overflow_error if a plan could pass Money::limit().
  Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
          Protection protection, Architecture architecture);

  [[nodiscard]] const Catalog& catalog() const { return catalog_; }
  [[nodiscard]] Architecture architecture() const { return architecture_; }
  [[nodiscard]] std::int64_t paths_per_route() const {
    return protection_ == Protection::none ? 1 : 2;
  }
  [[nodiscard]] const Mixer& mixer() const { return mixer_; }
  /// A demand's rate, by its place in the catalog.
  [[nodiscard]] std::size_t rate_of(DemandId demand) const { return rate_of_[demand]; }
  [[nodiscard]] Money amplifier_price(LinkId link) const {
    return catalog_.amplifier_per_km.scaled(network().links[link].length->value());
  }
  /// Every cost is a multiple of it.
  [[nodiscard]] Money price_divisor() const;

  // Opaque networks. Traffic is in kbit/s.

  [[nodiscard]] Mixer::Terms terms(LinkId link) const {
    return {catalog_.wavelengths, fiber_price_[link]};
  }
  [[nodiscard]] std::int64_t traffic_of(DemandId demand) const { return kbps_[rate_of_[demand]]; }
  /// The upgrade units that hold a node's traffic, if any do.
  [[nodiscard]] std::optional<std::int64_t> upgrades_for(std::int64_t traffic) const;
  [[nodiscard]] std::optional<Money> exc_cost(std::int64_t traffic) const {
    const std::optional<std::int64_t> units = upgrades_for(traffic);
    return units ? std::optional(catalog_.exc.base + *units * catalog_.exc.upgrade) : std::nullopt;
  }

  // The other architectures.

  [[nodiscard]] const lightpath::OpticalProblem& optical() const { return *optical_; }
  [[nodiscard]] const PerDemand<Demand>& overlay_demands() const { return overlay_demands_; }

 private:
  Catalog catalog_;
  Architecture architecture_;
  Mixer mixer_;
  PerDemand<std::uint8_t> rate_of_;
  std::vector<std::int64_t> kbps_;
  PerLink<Money> fiber_price_;
  std::optional<lightpath::OpticalProblem> optical_;
  PerDemand<Demand> overlay_demands_;
};

}  // namespace wdmplan::grooming
