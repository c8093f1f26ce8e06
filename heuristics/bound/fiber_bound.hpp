#pragma once

#include <memory>

#include "heuristics/bound/fibers_only.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

/// An anytime lower bound for a model that buys fibers, or similar units of link capacity, among
/// other equipment. It sums the Lagrangian `step-cost` bounds of one or more fibers-only problems
/// (the parts) and a constant for all other costs.
class FiberBound {
 public:
  /// Requires that every plan pays for each part separately, that each part's demands have routes,
  /// and that every plan's cost is a multiple of `divisor`. `others` is the constant, and may be
  /// negative. `floor` is a bound on the total that is known by other means. Both are in
  /// millionths.
  FiberBound(std::vector<step_cost::Fibers> parts, Money divisor, double others, double floor = 0);
  FiberBound(const FiberBound&) = delete;
  FiberBound& operator=(const FiberBound&) = delete;
  ~FiberBound();

  [[nodiscard]] Money value() const;
  /// Returns whether every part's root relaxation has converged, after which gains are slow.
  [[nodiscard]] bool has_settled() const;
  /// Returns whether `improve` has no work left to do.
  [[nodiscard]] bool is_final() const;
  /// Works briefly on each part's bound. `best_cost` is the cost of a known complete plan.
  void improve(Money best_cost);

 private:
  struct Part;

  [[nodiscard]] Money sum() const;

  std::vector<std::unique_ptr<Part>> parts_;
  Money divisor_;
  Money others_;
  Money floor_;
};

/// Returns a lower bound on the weight of each demand's shortest path or disjoint pair. Each
/// request is `relaxed()`. A demand that has no route, or that `control` leaves
/// no time to search for, gets a bound that holds for any route.
std::vector<double> least_weights(const Graph& graph, Protection protection,
                                  const PerDemand<Demand>& demands, const PerLink<double>& weights,
                                  const Control& control);

}  // namespace wdmplan
