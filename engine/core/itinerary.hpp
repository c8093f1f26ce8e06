#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "engine/core/plan_view.hpp"
#include "engine/core/scenario.hpp"

namespace wdmplan {

/// Where a path runs and how long it is, as the outputs show it.
struct Itinerary {
  std::vector<NodeId> sites;     ///< In order, with both ends. Empty if they are not known.
  std::optional<double> length;  ///< In km, if it is known.

  /// Returns the length, rounded to metres.
  [[nodiscard]] std::optional<double> km() const { return in_thousandths(1); }
  /// Returns the delay one way, rounded to microseconds.
  [[nodiscard]] std::optional<double> ms() const { return in_thousandths(kMsPerKm); }

 private:
  [[nodiscard]] std::optional<double> in_thousandths(double per_km) const {
    return length ? std::optional(std::round(*length * per_km * 1000) / 1000) : std::nullopt;
  }
};

/// Follows a path from one end. Nothing is known of an empty path, such as a missing backup.
Itinerary itinerary_of(const Network& network, NodeId from, const Path& path);

/// Follows the flows of a view. The instance and the view must outlive it.
class FlowItineraries {
 public:
  FlowItineraries(const Instance& instance, const PlanView& view);

  /// Follows the working or the backup path of a flow. A flow on lightpaths has sites only if the
  /// lightpaths of each of its trunks pass the same ones, and a length only if they are equally
  /// long. Its backup is the chain of their backups.
  [[nodiscard]] Itinerary of(const PlanView::DemandFlow& flow, Role role) const;

 private:
  const Instance& instance_;
  const PlanView& view_;
  /// What the lightpaths of each trunk have in common: on their working paths, and on their
  /// backups.
  std::vector<Itinerary> working_;
  std::vector<Itinerary> backups_;
};

}  // namespace wdmplan
