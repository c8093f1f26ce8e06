#pragma once

#include <memory>

#include "heuristics/bound/fibers_only.hpp"

namespace wdmplan {

/// A lower bound for a model that buys fibers, or things like them, among other things: a sum for
/// those other things, and the anytime bound of `step-cost` on each part. See `AnytimeBound`.
class FiberBound {
 public:
  /// Every plan pays for each part on its own, and each part's demands have routes. Every cost is a
  /// multiple of the divisor. In millionths: `others` is added, and may be negative; `floor` is a
  /// bound found in another way.
  FiberBound(std::vector<step_cost::Fibers> parts, Money divisor, double others, double floor = 0);
  FiberBound(const FiberBound&) = delete;
  FiberBound& operator=(const FiberBound&) = delete;
  ~FiberBound();

  [[nodiscard]] Money value() const;
  [[nodiscard]] bool has_settled() const;
  [[nodiscard]] bool is_final() const;
  void improve(Money best_cost);

 private:
  struct Part;

  [[nodiscard]] Money sum() const;

  std::vector<std::unique_ptr<Part>> parts_;
  Money divisor_;
  Money others_;
  Money floor_;
};

/// Each demand's least weight, with risk groups counted as link protection.
std::vector<double> least_weights(const Graph& graph, Protection protection,
                                  const PerDemand<Demand>& demands, const PerLink<double>& weights);

}  // namespace wdmplan
