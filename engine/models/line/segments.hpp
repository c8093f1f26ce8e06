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

/// A path's segments, and those of its regenerators that stand where it cannot have one.
struct Trace {
  std::vector<Segment> segments;
  Regenerators misplaced;
};

/// Cuts the paths of a plan into segments. It uses no code of the search, so the checker can rely
/// on it. Threads may share it.
class SegmentTracer {
 public:
  SegmentTracer(const Instance& instance, const ModelConfig& config, const LineSolution& solution);

  [[nodiscard]] const Sites& sites() const { return sites_; }
  [[nodiscard]] bool is_opaque(DemandId demand) const {
    return config_.architecture == Architecture::opaque || instance_.demands[demand].is_opaque;
  }

  /// Returns the segments of a valid path, whose links must have their huts. Misplaced regenerators
  /// are skipped.
  [[nodiscard]] Trace trace(DemandId demand, const Path& path,
                            const Regenerators& regenerators) const;

 private:
  /// What tracing needs of a link, kept small because a large plan crosses links millions of times.
  struct Line {
    NodeId from;
    NodeId to;
    SiteId first_hut;  ///< Its huts, amplified or not, are consecutive sites.
    std::uint32_t huts = 0;
    double km = 0;
    double pmd_per_km = 0;
    double longest_span = 0;
    std::uint32_t first_amplifier = 0;  ///< An index into `amplifiers_`.
    std::uint32_t amplifiers = 0;
  };
  struct Amplifier {
    SiteId hut;
    double km = 0;
  };

  const Instance& instance_;
  const ModelConfig& config_;
  Sites sites_;
  PerLink<Line> lines_;
  std::vector<Amplifier> amplifiers_;  ///< The amplified huts, link by link.
};

}  // namespace wdmplan::line
