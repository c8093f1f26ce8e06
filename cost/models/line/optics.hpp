#pragma once

#include <limits>
#include <span>

#include "cost/models/line/catalog.hpp"
#include "cost/models/line/sites.hpp"

namespace wdmplan::line {

/// The impairments that a signal accumulates over one span, or over consecutive spans. A span joins
/// neighbouring amplifiers, and a segment runs between two electrical conversions of a wavelength.
struct Stretch {
  std::int64_t spans = 0;
  /// The most spans that a segment may have if it includes this stretch; set by the longest span.
  std::int64_t allowed = std::numeric_limits<std::int64_t>::max();
  double pmd = 0;  ///< Polarisation mode dispersion (PMD), as the sum of pmd^2 * km.

  void operator+=(const Stretch& next) {
    spans += next.spans;
    allowed = std::min(allowed, next.allowed);
    pmd += next.pmd;
  }
};

/// The huts at which one link is amplified, and the spans that result.
struct AmplifierPlacement {
  Huts huts;
  std::vector<Stretch> spans;  ///< From the link's `from`; one more than the huts.
  Stretch whole;               ///< The sum of the spans.
  /// The fraction of a segment's span limit that the link uses, if no other link has a longer span.
  double reach_share = 0;
};

/// The physical rules of a network: which spans and segments work. Limits are inclusive.
class Optics {
 public:
  /// Every link must have its length, huts and pmd. The network must outlive this.
  Optics(const Network& network, const Catalog& catalog);

  /// The tolerance on limits, which absorbs floating-point error.
  static constexpr double kSlack = 1e-9;

  [[nodiscard]] const Sites& sites() const { return sites_; }
  /// Returns the non-dominated budgets, by decreasing span length and increasing span count.
  [[nodiscard]] std::span<const Budget> budgets() const { return budgets_; }
  [[nodiscard]] double pmd_limit() const { return pmd_limit_; }
  [[nodiscard]] double pmd_per_km(LinkId link) const { return pmd_per_km_[link]; }

  [[nodiscard]] bool is_valid(const Stretch& segment) const {
    return segment.spans <= segment.allowed && segment.pmd <= pmd_limit_ + kSlack;
  }
  /// Returns the most spans that a segment may have if its longest is `km` long; 0 if none may be.
  [[nodiscard]] std::int64_t spans_allowed(double km) const;
  [[nodiscard]] Stretch span(LinkId link, Stop from, Stop to) const;
  /// Returns the placement that amplifies the link at these huts; empty if some span is invalid
  /// even as a segment of its own.
  [[nodiscard]] std::optional<AmplifierPlacement> light(LinkId link, Huts huts) const;
  /// Describes the first invalid span between these huts, and the limit that it breaks.
  [[nodiscard]] std::string explain_failure(LinkId link, const Huts& huts) const;

 private:
  Sites sites_;
  std::vector<Budget> budgets_;
  double pmd_limit_;
  PerLink<double> pmd_per_km_;
};

}  // namespace wdmplan::line
