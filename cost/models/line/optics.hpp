#pragma once

#include <limits>
#include <span>

#include "cost/models/line/catalog.hpp"
#include "cost/models/line/sites.hpp"

namespace wdmplan::line {

/// The strain on a signal since its last conversion: that of one span, or of several in a row.
struct Stretch {
  std::int64_t spans = 0;
  /// The most spans that a segment may have if it holds these.
  std::int64_t allowed = std::numeric_limits<std::int64_t>::max();
  double pmd = 0;  ///< The sum of pmd^2 * km.

  void operator+=(const Stretch& next) {
    spans += next.spans;
    allowed = std::min(allowed, next.allowed);
    pmd += next.pmd;
  }
};

/// A link with its amplified huts.
struct AmplifierPlacement {
  Huts huts;
  std::vector<Stretch> spans;  ///< From the link's `from`; one more than the huts.
  Stretch whole;
  /// The share of a segment's spans that the link uses up, if all the others are like its own.
  double reach_share = 0;
};

/// The physical rules of a network: which spans and segments work. Limits are inclusive.
class Optics {
 public:
  /// Every link must have its length, huts and pmd. The network must outlive this.
  Optics(const Network& network, const Catalog& catalog);

  /// Only rounding errors pass a limit by this much.
  static constexpr double kSlack = 1e-9;

  [[nodiscard]] const Sites& sites() const { return sites_; }
  /// Those that no other beats, from the longest spans to the most.
  [[nodiscard]] std::span<const Budget> budgets() const { return budgets_; }
  [[nodiscard]] double pmd_limit() const { return pmd_limit_; }
  [[nodiscard]] double pmd_per_km(LinkId link) const { return pmd_per_km_[link]; }

  [[nodiscard]] bool is_valid(const Stretch& segment) const {
    return segment.spans <= segment.allowed && segment.pmd <= pmd_limit_ + kSlack;
  }
  /// The most spans of a segment that has one of this length.
  [[nodiscard]] std::int64_t spans_allowed(double km) const;
  [[nodiscard]] Stretch span(LinkId link, Stop from, Stop to) const;
  /// Empty if one of the spans does not work even alone.
  [[nodiscard]] std::optional<AmplifierPlacement> light(LinkId link, Huts huts) const;
  /// Names the first span between these huts that does not work, and why.
  [[nodiscard]] std::string explain_failure(LinkId link, const Huts& huts) const;

 private:
  Sites sites_;
  std::vector<Budget> budgets_;
  double pmd_limit_;
  PerLink<double> pmd_per_km_;
};

}  // namespace wdmplan::line
