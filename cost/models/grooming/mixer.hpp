#pragma once

#include <array>
#include <limits>

#include "cost/models/grooming/catalog.hpp"
#include "cost/models/lightpath/solution.hpp"

namespace wdmplan::grooming {

/// The circuits between two points, by their rate's place in the catalog.
using Circuits = std::array<Amount, Catalog::kMostRates>;

/// Chooses between transponders and muxponders. A muxponder may cost more than the transponders
/// that it replaces, and still pay by the wavelengths that it saves.
class Mixer {
 public:
  /// The lightpaths of one rate.
  struct Devices {
    Amount transponders = 0;
    Amount muxponders = 0;
    Money cost;

    [[nodiscard]] Amount lightpaths() const { return transponders + muxponders; }
  };
  struct Mix {
    Money cost;
    Amount lightpaths = 0;
  };
  /// What the lightpaths cost besides their devices, and how many there may be.
  struct Terms {
    Amount per_fiber = 1;
    Money fiber_price;
    Amount most = std::numeric_limits<Amount>::max();
  };

  /// A lightpath has so many devices: two, or four if it is protected.
  Mixer(const Catalog& catalog, std::int64_t devices_each);

  [[nodiscard]] std::size_t rate_count() const { return prices_.size(); }
  [[nodiscard]] Money transponder_price(std::size_t rate) const {
    return prices_[rate].transponders;
  }
  [[nodiscard]] std::optional<Money> muxponder_price(std::size_t rate) const {
    return prices_[rate].muxponders;
  }
  /// The most circuits that one lightpath holds.
  [[nodiscard]] Amount width(std::size_t rate) const {
    return prices_[rate].muxponders ? ratio_ : 1;
  }
  /// The least price per circuit, in millionths.
  [[nodiscard]] double least_price(std::size_t rate) const;

  /// Of equally cheap ones, the fewest.
  [[nodiscard]] Devices cheapest(std::size_t rate, Amount circuits) const;
  /// The circuits that fit those devices as well, and those that must go to make them cheaper.
  [[nodiscard]] Amount room(const Devices& devices, Amount circuits) const {
    return devices.transponders + devices.muxponders * ratio_ - circuits;
  }
  [[nodiscard]] Amount surplus(std::size_t rate, Amount circuits) const;

  [[nodiscard]] Amount fewest_lightpaths(const Circuits& circuits) const;
  /// The cheapest under the terms, whose `most` must allow the fewest; the cost includes the
  /// fibers. Where very many mixes are possible, it tries those near either extreme.
  [[nodiscard]] Mix best(const Circuits& circuits, const Terms& terms) const;
  /// The lightpaths of that mix, with only `gbps`, `has_muxponders` and `count` filled in.
  [[nodiscard]] std::vector<lightpath::Lightpath> kinds(const Circuits& circuits,
                                                        const Terms& terms) const;

 private:
  struct Prices {
    double gbps;
    Money transponders;
    std::optional<Money> muxponders;
  };
  class Search;

  [[nodiscard]] Mix plain(const Circuits& circuits) const;
  [[nodiscard]] Devices with(std::size_t rate, Amount circuits, Amount muxponders) const;
  [[nodiscard]] Amount most_muxponders(std::size_t rate, Amount circuits) const {
    return prices_[rate].muxponders ? (circuits + ratio_ - 1) / ratio_ : 0;
  }

  std::vector<Prices> prices_;
  Amount ratio_;
};

}  // namespace wdmplan::grooming
