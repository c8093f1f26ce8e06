#pragma once

#include "cost/models/grooming/mixer.hpp"
#include "cost/models/lightpath/optical_problem.hpp"
#include "cost/problem_base.hpp"

namespace wdmplan::grooming {

/// An immutable `grooming` instance, which threads may share.
///
/// An opaque network pays for ports, devices (transponders and muxponders) and fibers link by link,
/// and for an electrical cross-connect (EXC) at every node. The other architectures pay for the
/// devices of their lightpaths, and for the optical layer below them.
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
  /// Returns the index of a demand's rate in the catalog.
  [[nodiscard]] std::size_t rate_of(DemandId demand) const { return rate_of_[demand]; }
  [[nodiscard]] Money amplifier_price(LinkId link) const {
    return catalog_.amplifier_per_km.scaled(network().links[link].length->value());
  }
  /// Returns a common divisor of the prices, so every plan's cost is a multiple of it.
  [[nodiscard]] Money price_divisor() const;

  // Opaque networks. Traffic is in kbit/s.

  /// Returns the capacity and price of one fiber on the link.
  [[nodiscard]] Mixer::Terms terms(LinkId link) const {
    return {catalog_.wavelengths, fiber_price_[link]};
  }
  [[nodiscard]] std::int64_t traffic_of(DemandId demand) const { return kbps_[rate_of_[demand]]; }
  /// Returns the fewest EXC upgrade units that hold a node's traffic; empty if no EXC does.
  [[nodiscard]] std::optional<std::int64_t> upgrades_for(std::int64_t traffic) const;
  [[nodiscard]] std::optional<Money> exc_cost(std::int64_t traffic) const {
    const std::optional<std::int64_t> units = upgrades_for(traffic);
    return units ? std::optional(catalog_.exc.base + *units * catalog_.exc.upgrade) : std::nullopt;
  }

  // The other architectures.

  [[nodiscard]] const lightpath::OpticalProblem& optical() const { return *optical_; }
  /// Returns whether the overlay link is one for lightpaths of the rate's reach.
  [[nodiscard]] bool serves(LinkId pair, std::size_t rate) const {
    return optical_->reach_km(pair) == catalog_.rates[rate].reach_km.value_or(catalog_.reach_km);
  }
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
