#pragma once

#include <array>

#include "cost/models/ip_over_wdm/catalog.hpp"
#include "cost/models/lightpath/optical_problem.hpp"

namespace wdmplan::ip_over_wdm {

/// Lightpaths of the slower and of the faster speed. With one speed, only the first counts.
using BySpeed = std::array<Amount, 2>;

inline BySpeed operator+(const BySpeed& a, const BySpeed& b) {
  return {a[0] + b[0], a[1] + b[1]};
}

inline BySpeed operator-(const BySpeed& a, const BySpeed& b) {
  return {a[0] - b[0], a[1] - b[1]};
}

/// A frozen `ip-over-wdm` scenario. Threads share it freely.
///
///   cost = sum over lightpaths of 2 * (transponder + transceiver)
///        + sum over PoPs of the cheapest router that fits, unless the core is transparent
///        + the optical layer
class Problem {
 public:
  /// The algorithms split flow into parts of this many Gbit/s.
  static constexpr double kUnit = 0.5;

  /// The network and the demands must outlive the problem. Links have lengths, and there are one or
  /// two speeds, both in the catalog. Throws std::overflow_error if a plan could pass
  /// Money::limit().
  Problem(const Network& network, const PerDemand<Demand>& demands, const Catalog& catalog,
          std::vector<double> speeds, Architecture architecture);

  [[nodiscard]] const Network& network() const { return optical_.network(); }
  [[nodiscard]] const PerDemand<Demand>& demands() const { return *demands_; }
  [[nodiscard]] const Catalog& catalog() const { return catalog_; }
  [[nodiscard]] bool has_routers() const { return architecture_ == Architecture::optimized; }
  [[nodiscard]] const lightpath::OpticalProblem& optical() const { return optical_; }
  /// With amounts in `kUnit`.
  [[nodiscard]] const PerDemand<Demand>& overlay_demands() const { return overlay_demands_; }
  [[nodiscard]] bool is_pop(NodeId node) const { return is_pop_[node] != 0; }
  /// All that ends at a node, in Gbit/s.
  [[nodiscard]] double own_demand(NodeId node) const { return own_demand_[node]; }

  /// The speeds allowed, the slower first.
  [[nodiscard]] std::span<const Circuit> speeds() const { return speeds_; }
  [[nodiscard]] std::size_t speed_of(double gbps) const { return gbps == speeds_[0].gbps ? 0 : 1; }
  [[nodiscard]] Money lightpath_price(std::size_t speed) const {
    return 2 * (speeds_[speed].transponder + speeds_[speed].transceiver);
  }
  [[nodiscard]] Money price_of(const BySpeed& counts) const {
    Money price;
    for (std::size_t i = 0; i < speeds_.size(); ++i) price += counts[i] * lightpath_price(i);
    return price;
  }
  /// The flow that they hold, in `kUnit`.
  [[nodiscard]] Amount units_in(const BySpeed& counts) const {
    double gbps = 1e-10;
    for (std::size_t i = 0; i < speeds_.size(); ++i)
      gbps += static_cast<double>(counts[i]) * speeds_[i].gbps;
    return static_cast<Amount>(gbps / kUnit);
  }
  /// How many of a speed hold a flow in Gbit/s, which may be negative.
  [[nodiscard]] Amount lightpaths_for(double flow, std::size_t speed) const {
    return at_least(flow / speeds_[speed].gbps);
  }
  /// The least that a router charges for the end of a lightpath, in millionths.
  [[nodiscard]] double end_rate(std::size_t speed) const { return end_rates_[speed]; }

  struct RouterChoice {
    const Router* router = nullptr;  ///< Null if no slot is needed.
    std::int64_t slots = 0;
    std::int64_t chassis = 0;
    Money cost;
  };
  /// The cheapest for a PoP's own demand and its lightpaths; of equals, the first.
  [[nodiscard]] std::optional<RouterChoice> router_for(double own, const BySpeed& ends) const;

  struct FiberParts {
    std::int64_t amplifiers = 0;
    std::int64_t equalizers = 0;
    Money line;
  };
  [[nodiscard]] static FiberParts fiber_parts(const FiberPrices& prices, Km length);
  /// Every cost is a multiple of it.
  [[nodiscard]] Money price_divisor() const;

 private:
  /// Rounds up, but not for a rounding error.
  static Amount at_least(double number) {
    const auto whole = static_cast<Amount>(std::max(number, 0.0));
    return whole + (number - static_cast<double>(whole) > 1e-10 ? 1 : 0);
  }

  const PerDemand<Demand>* demands_;
  Catalog catalog_;
  Architecture architecture_;
  std::vector<Circuit> speeds_;
  PerNode<char> is_pop_;
  PerNode<double> own_demand_;
  lightpath::OpticalProblem optical_;
  PerDemand<Demand> overlay_demands_;
  std::array<double, 2> end_rates_{};
};

}  // namespace wdmplan::ip_over_wdm
