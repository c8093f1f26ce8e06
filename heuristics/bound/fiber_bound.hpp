#pragma once

#include <memory>

#include "cost/demand.hpp"
#include "cost/money.hpp"
#include "graph/graph.hpp"

namespace wdmplan {

/// A lower bound for a model that lights fibers among other things: a sum for those other things,
/// and the anytime bound of `step-cost` on the fibers alone. See the `AnytimeBound` concept.
class FiberBound {
 public:
  /// Every plan carries these demands at least, over fibers of these prices.
  struct Fibers {
    PerDemand<Demand> demands;  ///< Each must have a route.
    Protection protection = Protection::none;
    Amount capacity = 1;  ///< Of a fiber, in the demands' unit.
    PerLink<Money> prices;
  };

  /// In millionths: `others` is added, and may be negative; `floor` is a bound found in another
  /// way.
  FiberBound(const Network& network, Fibers fibers, double others, double floor = 0);
  FiberBound(const FiberBound&) = delete;
  FiberBound& operator=(const FiberBound&) = delete;
  ~FiberBound();

  [[nodiscard]] Money value() const;
  [[nodiscard]] bool has_settled() const;
  [[nodiscard]] bool is_final() const;
  void improve(Money best_cost);

 private:
  struct Relaxed;

  std::unique_ptr<Relaxed> relaxed_;  ///< Null if it would be too large to price.
  Money others_;
  Money floor_;
};

/// Each demand's least weight, with risk groups counted as link protection.
std::vector<double> least_weights(const Graph& graph, Protection protection,
                                  const PerDemand<Demand>& demands, const PerLink<double>& weights);

}  // namespace wdmplan
