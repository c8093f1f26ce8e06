#pragma once

#include <memory>
#include <span>

#include "cost/route.hpp"
#include "heuristics/construct/simd/tables.hpp"
#include "heuristics/control.hpp"

namespace wdmplan::simd {

/// The start of one rollout, which is a greedy completion of a partial plan.
struct LaneStart {
  const PerLink<Amount>* loads = nullptr;  ///< The link loads of the partial plan.
  const Route* opening = nullptr;  ///< The route to add first; it carries a whole pending demand.
  /// The demands still to route, in order. Of any two lanes' lists, one is a suffix of the other.
  std::span<const DemandId> pending;
};

/// The result of one rollout, apart from its link loads.
struct LaneEnd {
  Amount unrouted = 0;
  /// Whether some demand did not fit on one route. The kernel cannot split demands, so the caller
  /// must discard this result.
  bool needs_split = false;
};

/// Runs several Greedy rollouts at once, one in each SIMD lane. Each thread needs its own.
///
/// All lanes route the same demand at the same step, under their own link loads. Shortest paths
/// come from Bellman-Ford sweeps, which vectorise where a heap does not. They are exactly the paths
/// that the scalar `PathFinder` and `Suurballe` would find.
class Kernel {
 public:
  /// Creates a kernel with this processor's widest vectors and the narrowest integer type that
  /// holds the tables' values, which gives the most lanes.
  static std::unique_ptr<Kernel> create(const Tables& tables);
  virtual ~Kernel() = default;

  /// Returns the number of lanes.
  [[nodiscard]] virtual std::size_t width() const = 0;

  /// Runs one rollout per start: adds the opening route to the loads, and then routes the other
  /// pending demands in order. Returns false if `control` stopped it.
  virtual bool run(std::span<const LaneStart> starts, const Control& control) = 0;

  /// Returns one lane's result from the last run, and writes its final link loads to `loads`.
  virtual LaneEnd read(std::size_t lane, PerLink<Amount>& loads) const = 0;
};

}  // namespace wdmplan::simd
