#pragma once

#include "cost/fiber_terms.hpp"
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
  /// Returns the paths of each lightpath, unless the network is opaque.
  [[nodiscard]] std::int64_t paths_per_lightpath() const {
    return protection_ == Protection::none ? 1 : 2;
  }
  /// Returns the paths of each of a demand's circuits. Only in an opaque network is it the circuit,
  /// and not its lightpath, that has a backup.
  [[nodiscard]] Amount paths_of(DemandId demand) const {
    return architecture_ == Architecture::opaque ? request(demand).path_count() : 1;
  }
  /// Returns the circuits of each rate that end at each node, once for each of their paths.
  [[nodiscard]] PerNode<Circuits> ending_circuits() const;
  [[nodiscard]] const Mixer& mixer() const { return mixer_; }
  /// Returns the index of a demand's rate in the catalog.
  [[nodiscard]] std::size_t rate_of(DemandId demand) const { return rate_of_[demand]; }
  [[nodiscard]] Money amplifier_price(LinkId link) const {
    return catalog_.amplifier_per_km.scaled(network().links[link].length->value());
  }
  /// Returns the whole price of a fiber on each link, with the link's own `fiber_price`.
  [[nodiscard]] const PerLink<Money>& fiber_prices() const { return fiber_price_; }
  [[nodiscard]] const FiberTerms& fiber_terms(LinkId link) const { return fiber_terms_[link]; }
  [[nodiscard]] Money first_fiber_price(LinkId link) const {
    return fiber_price_[link] + fiber_terms_[link].setup_price;
  }
  /// Returns a common divisor of the prices, so every plan's cost is a multiple of it.
  [[nodiscard]] Money price_divisor() const;

  // Opaque networks. Traffic is in kbit/s.

  /// Returns the capacity and price of one fiber on the link, and the most lightpaths that it
  /// holds.
  [[nodiscard]] const Mixer::Terms& terms(LinkId link) const { return terms_[link]; }
  /// Returns whether some mix of devices fits the circuits into the link's `max_fibers`.
  [[nodiscard]] bool holds(LinkId link, const Circuits& circuits) const {
    return terms_[link].most == FiberTerms::kUnlimited ||
           mixer_.fewest_lightpaths(circuits) <= terms_[link].most;
  }
  /// Returns how many more circuits of a rate the link holds, or `FiberTerms::kUnlimited`.
  [[nodiscard]] Amount room_on(LinkId link, Circuits circuits, std::size_t rate) const;
  /// Returns the cost of the devices and fibers of a link, which must hold the circuits.
  [[nodiscard]] Money link_cost(LinkId link, const Circuits& circuits) const {
    const Mixer::Mix mix = mixer_.best(circuits, terms_[link]);
    return mix.lightpaths > 0 ? mix.cost + fiber_terms_[link].setup_price : mix.cost;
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
  PerLink<FiberTerms> fiber_terms_;
  PerLink<Mixer::Terms> terms_;
  std::optional<lightpath::OpticalProblem> optical_;
  PerDemand<Demand> overlay_demands_;
};

}  // namespace wdmplan::grooming
