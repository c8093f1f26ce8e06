// Implements the SIMD kernel of Greedy Look-Ahead. A rollout adds one candidate route (the opening)
// to a partial plan, and routes the pending demands greedily. Each lane runs one rollout with its
// own link loads. A `Vector` used as a set of lanes has all bits set in those lanes.

#include "heuristics/construct/simd/kernel.hpp"

// Highway includes this file again for each instruction set, and picks one at run time.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "heuristics/construct/simd/kernel.cpp"
#include <hwy/foreach_target.h>

#include "heuristics/construct/simd/sweeper-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace wdmplan::simd::HWY_NAMESPACE {

/// The kernel for one instruction set, with loads, weights and distances of integer type `T`.
template <class T>
class KernelOf final : public Kernel {
  using Tag = hn::ScalableTag<T>;
  using Vector = hn::Vec<Tag>;
  using Step = Tables::Step;

 public:
  explicit KernelOf(const Tables& tables)
      : tables_(tables),
        graph_(*tables.graph),
        sweeper_(graph_),
        load_(graph_.link_count()),
        weight_(graph_.link_count()),
        residual_(2 * graph_.link_count()),
        skips_(tables.steps.size()),
        scratch_(1),
        ends_(width()) {
    table_.reserve(tables.weights.size());
    for (const Weight weight : tables.weights) {
      table_.push_back(weight < kClosed ? static_cast<T>(weight) : kInfinity<T>);
    }
  }

  [[nodiscard]] std::size_t width() const override { return VectorArray<T>::width(); }

  bool run(std::span<const LaneStart> starts, const Control& control) override {
    constexpr std::size_t kStepsBetweenChecks = 256;
    std::span<const DemandId> pending;
    for (const LaneStart& start : starts) {
      if (start.pending.size() > pending.size()) pending = start.pending;
    }
    for (const DemandId demand : pending) skips_.set(demand.index(), hn::Zero(Tag()));
    // Spare lanes repeat the last start, which adds no sweeps.
    for (std::size_t lane = 0; lane < width(); ++lane) {
      start_lane(lane, starts[std::min(lane, starts.size() - 1)], pending);
    }
    rows_ = nullptr;

    for (std::size_t i = 0; i < pending.size(); ++i) {
      if ((i + 1) % kStepsBetweenChecks == 0 && control.should_stop()) return false;
      route(tables_.steps[pending[i]], hn::Not(skips_[pending[i].index()]));
    }
    return true;
  }

  LaneEnd read(std::size_t lane, PerLink<Amount>& loads) const override {
    for (const LinkId link : graph_.links()) loads[link] = load_.lanes(link.index())[lane];
    return ends_[lane];
  }

 private:
  /// Initialises one lane: sets its loads, adds its opening route, and marks the demands among
  /// `steps` that it must skip because it has routed them already.
  void start_lane(std::size_t lane, const LaneStart& start, std::span<const DemandId> steps) {
    for (const LinkId link : graph_.links()) {
      load_.lanes(link.index())[lane] = static_cast<T>((*start.loads)[link]);
    }
    const Route& route = *start.opening;
    for (const Path* path : {&route.path, &route.backup}) {
      for (const LinkId link : *path) {
        T& load = load_.lanes(link.index())[lane];
        load = static_cast<T>(load + route.amount);
      }
    }
    constexpr auto kAllBits = static_cast<T>(-1);
    skips_.lanes(route.demand.index())[lane] = kAllBits;
    for (const DemandId fixed : steps.first(steps.size() - start.pending.size())) {
      skips_.lanes(fixed.index())[lane] = kAllBits;
    }
    ends_[lane] = {};
  }

  /// Routes one demand on its cheapest path or disjoint pair in each of the `active` lanes, and
  /// updates the loads and weights of the links used.
  void route(const Step& step, Vector active) {
    // Weights depend on the amount routed, so a different amount needs all of them read again.
    if (const std::size_t* rows = tables_.row_start.data() + step.first_row; rows != rows_) {
      rows_ = rows;
      for (const LinkId link : graph_.links()) update_weight(link.index());
    }
    sweeper_.template relax<Weighing::per_link>(step.from, step.to, weight_);
    Vector routed = reaching(step.to, active);
    sweeper_.template trace<Weighing::per_link>(step.from, step.to, weight_, routed);
    if (tables_.is_protected) routed = add_second_path(step, routed);

    const Vector amount = hn::And(routed, hn::Set(Tag(), static_cast<T>(step.amount)));
    for (const std::uint32_t arc : sweeper_.flow_arcs()) {
      const std::size_t link = arc / 2;
      const Vector lanes = sweeper_.take_flow(link);
      if (Sweeper<T>::is_empty(lanes)) continue;
      load_.set(link, hn::Add(load_[link], hn::And(lanes, amount)));
      update_weight(link);
    }
    sweeper_.forget_flow_arcs();

    const Vector failed = hn::AndNot(routed, active);
    if (!Sweeper<T>::is_empty(failed)) mark_unrouted(step, failed);
  }

  /// Runs the second search of Suurballe's algorithm: finds a shortest path in the residual graph,
  /// with the fewest arcs among ties, and adds it to the flow. Returns the lanes that found one.
  Vector add_second_path(const Step& step, Vector lanes) {
    weigh_residual_graph(step.to);
    sweeper_.template relax<Weighing::per_arc>(step.from, step.to, residual_);
    lanes = reaching(step.to, lanes);
    keep_tight_arcs();
    sweeper_.template relax<Weighing::per_arc>(step.from, step.to, residual_);
    sweeper_.template trace<Weighing::per_arc>(step.from, step.to, residual_, lanes);
    return lanes;
  }

  /// Sets `residual_` to the arcs' reduced costs. The node potentials are the first search's
  /// distances, capped at the distance of `to`.
  void weigh_residual_graph(NodeId to) {
    const Vector infinity = hn::Set(Tag(), kInfinity<T>);
    const VectorArray<T>& distance = sweeper_.distance();
    const Vector radius = distance[to.index()];
    for (const LinkId link : graph_.links()) {
      const std::size_t arc = 2 * link.index();
      const Vector potential_difference =
          hn::Sub(hn::Min(distance[graph_.to(link).index()], radius),
                  hn::Min(distance[graph_.from(link).index()], radius));
      const Vector weight = weight_[link.index()];
      const Vector closed = hn::VecFromMask(Tag(), hn::Eq(weight, infinity));
      const Vector forward = sweeper_.flow()[arc];
      const Vector backward = sweeper_.flow()[arc + 1];
      // The first path's arcs are closed, and their reverse arcs cost nothing.
      residual_.set(arc,
                    hn::IfThenElse(hn::MaskFromVec(hn::Or(closed, forward)), infinity,
                                   hn::AndNot(backward, hn::Sub(weight, potential_difference))));
      residual_.set(arc + 1,
                    hn::IfThenElse(hn::MaskFromVec(hn::Or(closed, backward)), infinity,
                                   hn::AndNot(forward, hn::Add(weight, potential_difference))));
    }
  }

  /// Gives weight 1 to the residual arcs that lie on a shortest path, and closes the others.
  void keep_tight_arcs() {
    const Vector one = hn::Set(Tag(), T{1});
    const Vector infinity = hn::Set(Tag(), kInfinity<T>);
    for (const LinkId link : graph_.links()) {
      const std::size_t arc = 2 * link.index();
      const Vector tail = sweeper_.distance()[graph_.from(link).index()];
      const Vector head = sweeper_.distance()[graph_.to(link).index()];
      residual_.set(arc, hn::IfThenElse(hn::Eq(plus(tail, residual_[arc]), head), one, infinity));
      residual_.set(arc + 1,
                    hn::IfThenElse(hn::Eq(plus(head, residual_[arc + 1]), tail), one, infinity));
    }
  }

  /// Returns those of `lanes` in which the last search reached `node`.
  HWY_INLINE Vector reaching(NodeId node, Vector lanes) const {
    const Vector distance = sweeper_.distance()[node.index()];
    return hn::IfThenZeroElse(hn::Eq(distance, hn::Set(Tag(), kInfinity<T>)), lanes);
  }

  /// Looks up the link's weight at its current load, in every lane.
  HWY_INLINE void update_weight(std::size_t link) {
    const T* HWY_RESTRICT row = table_.data() + rows_[link];
    const T* HWY_RESTRICT load = load_.lanes(link);
    T* HWY_RESTRICT weight = weight_.lanes(link);
    for (std::size_t lane = 0; lane < width(); ++lane) weight[lane] = row[load[lane]];
  }

  /// Records the demand as unrouted in the given lanes. More than one unit might fit if split.
  void mark_unrouted(const Step& step, Vector lanes) {
    scratch_.set(0, lanes);
    for (std::size_t lane = 0; lane < width(); ++lane) {
      if (scratch_.lanes(0)[lane] == 0) continue;
      ends_[lane].unrouted += step.amount;
      ends_[lane].needs_split |= step.amount > 1;
    }
  }

  const Tables& tables_;
  const Graph& graph_;
  std::vector<T> table_;               ///< `Tables::weights`, converted to `T`.
  const std::size_t* rows_ = nullptr;  ///< The table rows that `weight_` was read from.
  Sweeper<T> sweeper_;
  VectorArray<T> load_;      ///< Per link.
  VectorArray<T> weight_;    ///< Per link.
  VectorArray<T> residual_;  ///< Per arc.
  VectorArray<T> skips_;     ///< For each demand, the lanes that have routed it already.
  VectorArray<T> scratch_;
  std::vector<LaneEnd> ends_;
};

/// Creates the kernel with the narrowest integer type that holds every load and distance.
Kernel* new_kernel(const Tables& tables) {
  if (tables.range < kInfinity<std::uint16_t>) return new KernelOf<std::uint16_t>(tables);
  if (tables.range < kInfinity<std::int32_t>) return new KernelOf<std::int32_t>(tables);
  return new KernelOf<std::int64_t>(tables);
}

}  // namespace wdmplan::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace wdmplan::simd {

HWY_EXPORT(new_kernel);

std::unique_ptr<Kernel> Kernel::create(const Tables& tables) {
  return std::unique_ptr<Kernel>(HWY_DYNAMIC_DISPATCH(new_kernel)(tables));
}

}  // namespace wdmplan::simd
#endif
