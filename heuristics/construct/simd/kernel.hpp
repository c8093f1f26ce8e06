#pragma once

#include <memory>
#include <span>

#include "cost/route.hpp"
#include "heuristics/construct/simd/tables.hpp"
#include "heuristics/control.hpp"

namespace wdmplan::simd {

/// Where one rollout begins.
struct LaneStart {
  const PerLink<Amount>* loads = nullptr;
  const Route* opening = nullptr;     ///< For the whole of a pending demand.
  std::span<const DemandId> pending;  ///< Of two lanes' lists, one is a suffix of the other.
};

/// How one rollout ended, apart from its loads.
struct LaneEnd {
  Amount unrouted = 0;
  /// A demand did not fit whole. Lanes do not split demands, so the result is void.
  bool needs_split = false;
};

/// Runs several Greedy rollouts at once, one in each SIMD lane. One per thread.
///
/// All lanes route the same demand at the same step, by Bellman-Ford sweeps in place of a heap, and
/// take exactly the paths that `PathFinder` and `Suurballe` would.
class Kernel {
 public:
  /// Uses the widest vectors of this processor, and the narrowest lanes that the tables allow.
  static std::unique_ptr<Kernel> create(const Tables& tables);
  virtual ~Kernel() = default;

  [[nodiscard]] virtual std::size_t width() const = 0;

  /// Each lane adds its opening to its loads, and then routes its other pending demands in order.
  /// False if the control stopped it.
  virtual bool run(std::span<const LaneStart> starts, const Control& control) = 0;

  /// The result of one lane of the last run.
  virtual LaneEnd read(std::size_t lane, PerLink<Amount>& loads) const = 0;
};

}  // namespace wdmplan::simd
