#pragma once

#include <array>

#include "cost/fiber_terms.hpp"
#include "cost/models/grooming/catalog.hpp"
#include "cost/models/lightpath/solution.hpp"

namespace wdmplan::grooming {

/// The number of circuits between two nodes at each rate, indexed like the catalog's rates.
using Circuits = std::array<Amount, Catalog::kMostRates>;

/// Chooses the mix of transponders (one circuit per lightpath) and muxponders (up to `mux_ratio`
/// circuits of one rate) between two nodes. A muxponder may cost more than the transponders that it
/// replaces and still pay off, because it saves wavelengths. A `rate` is an index into the catalog.
class Mixer {
 public:
  /// The lightpaths of one rate, counted by the device at their ends, and those devices' cost.
  struct Devices {
    Amount transponders = 0;
    Amount muxponders = 0;
    Money cost;

    [[nodiscard]] Amount lightpaths() const { return transponders + muxponders; }
  };
  /// The total cost and number of lightpaths, over all rates.
  struct Mix {
    Money cost;
    Amount lightpaths = 0;
  };
  /// The fiber cost that lightpaths incur besides their devices, and a limit on their number.
  struct Terms {
    Amount per_fiber = 1;  ///< Lightpaths per fiber.
    Money fiber_price;
    Amount most = FiberTerms::kUnlimited;
  };

  /// `devices_each` is the number of devices per lightpath: two, or four if it is protected.
  Mixer(const Catalog& catalog, std::int64_t devices_each);

  [[nodiscard]] std::size_t rate_count() const { return prices_.size(); }
  /// Returns the price of all the transponders of one lightpath; `muxponder_price` is alike.
  [[nodiscard]] Money transponder_price(std::size_t rate) const {
    return prices_[rate].transponders;
  }
  [[nodiscard]] std::optional<Money> muxponder_price(std::size_t rate) const {
    return prices_[rate].muxponders;
  }
  /// Returns the most circuits that one lightpath holds.
  [[nodiscard]] Amount width(std::size_t rate) const {
    return prices_[rate].muxponders ? prices_[rate].ratio : 1;
  }
  /// Returns the lowest device cost per circuit, in millionths.
  [[nodiscard]] double least_price(std::size_t rate) const;

  /// Returns the cheapest devices for the circuits, ignoring fibers. Ties go to fewer lightpaths.
  [[nodiscard]] Devices cheapest(std::size_t rate, Amount circuits) const;
  /// Returns how many more circuits the devices can hold.
  [[nodiscard]] Amount room(std::size_t rate, const Devices& devices, Amount circuits) const {
    return devices.transponders + devices.muxponders * prices_[rate].ratio - circuits;
  }
  /// Returns how many circuits must be removed before the devices become cheaper.
  [[nodiscard]] Amount surplus(std::size_t rate, Amount circuits) const;

  [[nodiscard]] Amount fewest_lightpaths(const Circuits& circuits) const;
  /// Returns the cheapest mix, fibers included. `terms.most` must be at least `fewest_lightpaths`.
  /// If there are very many mixes, it tries only those near the cheapest devices or the most
  /// muxponders.
  [[nodiscard]] Mix best(const Circuits& circuits, const Terms& terms) const;
  /// Returns the lightpaths of the `best` mix, with only `gbps`, `has_muxponders` and `count` set.
  [[nodiscard]] std::vector<lightpath::Lightpath> kinds(const Circuits& circuits,
                                                        const Terms& terms) const;

 private:
  struct Prices {
    double gbps;
    Amount ratio;  ///< The circuits that one muxponder carries.
    Money transponders;
    std::optional<Money> muxponders;
  };
  class Search;

  /// Returns the total of the cheapest devices for each rate, ignoring fibers.
  [[nodiscard]] Mix cheapest_mix(const Circuits& circuits) const;
  /// Returns the given muxponders, plus a transponder for each circuit that they do not hold.
  [[nodiscard]] Devices with_muxponders(std::size_t rate, Amount circuits, Amount muxponders) const;
  [[nodiscard]] Amount most_muxponders(std::size_t rate, Amount circuits) const {
    return prices_[rate].muxponders ? (circuits + width(rate) - 1) / width(rate) : 0;
  }

  std::vector<Prices> prices_;
};

}  // namespace wdmplan::grooming
