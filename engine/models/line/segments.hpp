#pragma once

#include <span>

#include "engine/core/violation.hpp"
#include "engine/models/line/config.hpp"

namespace wdmplan::line {

/// The part of a path between two conversions.
struct Segment {
  SiteId from;
  SiteId to;
  double km = 0;
  std::int64_t spans = 0;
  double longest_span = 0;
  double pmd = 0;
  std::span<const LinkId> links;  ///< The part of the traced path that it runs on.
};

/// Cuts the paths of a plan into segments. It uses no code of the search, so the checker can rely
/// on it.
class SegmentTracer {
 public:
  SegmentTracer(const Instance& instance, const ModelConfig& config, const LineSolution& solution)
      : instance_(instance), config_(config), solution_(solution), sites_(instance.network) {}

  [[nodiscard]] const Sites& sites() const { return sites_; }
  [[nodiscard]] bool is_opaque(DemandId demand) const {
    return config_.architecture == Architecture::opaque || instance_.demands[demand].is_opaque;
  }

  /// Returns the path's segments, which hold until the next call. The path must be valid, and its
  /// links must have their huts. A regenerator at a site where the path cannot have one is skipped,
  /// and listed in `misplaced`.
  const std::vector<Segment>& trace(DemandId demand, const Path& path,
                                    const Regenerators& regenerators);
  [[nodiscard]] const Regenerators& misplaced() const { return misplaced_; }

 private:
  const Instance& instance_;
  const ModelConfig& config_;
  const LineSolution& solution_;
  Sites sites_;
  std::vector<Segment> segments_;
  PerSite<char> is_listed_;  ///< Among the regenerators of the path that is being traced.
  Regenerators misplaced_;
};

}  // namespace wdmplan::line
