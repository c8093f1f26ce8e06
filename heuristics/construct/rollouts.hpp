#pragma once

#include <functional>
#include <optional>
#include <span>

#include "cost/link_router.hpp"
#include "heuristics/construct/greedy.hpp"
#include "heuristics/construct/simd/kernel.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

/// The state at the start of one round of Greedy Look-Ahead: an evaluator that holds the routes
/// fixed so far, and the demands still to route, in order.
template <CostEvaluator E>
struct Round {
  E evaluator;
  Amount unrouted = 0;
  std::span<const DemandId> pending;
};

/// One trial of the look-ahead, which scores a candidate route by completing the plan from it. It
/// adds the candidate (`opening`), routes the rest of that demand, and lets Greedy route the
/// round's other pending demands in order.
template <CostEvaluator E>
struct Rollout {
  const Round<E>* round = nullptr;
  typename E::Route opening;
  std::size_t opening_index = 0;  ///< The opening's rank among its demand's routes.
  Score score;                    ///< The score of the finished plan.
};

/// Runs rollouts one at a time, for any cost evaluator. Each thread needs its own.
template <CostEvaluator E>
class PlainRollouts {
 public:
  /// Read-only data for all threads. Only `LaneRollouts` has any.
  struct Shared {
    explicit Shared(const E& /*empty*/) {}
  };

  PlainRollouts(const E& empty, const Shared& /*shared*/) : evaluator_(empty), router_(empty) {}

  /// Returns the most rollouts that one call of `play` accepts.
  [[nodiscard]] std::size_t width() const { return 1; }

  /// Runs the batch and fills in its scores. Returns false if `control` stopped it.
  bool play(std::span<Rollout<E>> batch, const Control& control) {
    constexpr std::size_t kStepsBetweenChecks = 16;
    Rollout<E>& rollout = batch.front();
    const DemandId opened = rollout.opening.demand;
    Amount unrouted = rollout.round->unrouted;
    const auto route = [&](DemandId demand, Amount amount) {
      unrouted +=
          place(evaluator_, router_, demand, amount, scratch_, [](const auto& /*route*/) {});
    };

    evaluator_ = rollout.round->evaluator;
    evaluator_.add(rollout.opening);
    route(opened, evaluator_.amount(opened) - rollout.opening.amount);
    std::size_t steps = 0;
    for (const DemandId demand : rollout.round->pending) {
      if (++steps % kStepsBetweenChecks == 0 && control.should_stop()) return false;
      if (demand != opened) route(demand, evaluator_.amount(demand));
    }
    rollout.score = {unrouted, evaluator_.cost()};
    return true;
  }

 private:
  E evaluator_;
  typename E::Router router_;
  typename E::Route scratch_;
};

/// Runs a batch of rollouts at once, one per SIMD lane, with the same results as `PlainRollouts`.
/// Falls back on that class where the SIMD kernel does not apply: for demands that must be split,
/// for those with rules of their own, and for protection other than link-disjoint pairs found by
/// Suurballe's algorithm.
template <SeparableEvaluator E>
class LaneRollouts {
 public:
  struct Shared {
    explicit Shared(const E& empty) {
      if (empty.demand_count() == 0) return;
      // All lanes run the same kind of search, and the kernel knows no other rule.
      const Protection protection = empty.request(DemandId(0)).protection;
      const bool is_protected = protection != Protection::none;
      const bool is_link_disjoint =
          protection == Protection::link && empty.router_options().pairs == PairMethod::suurballe;
      if (is_protected && !is_link_disjoint) return;
      PerDemand<simd::Tables::Step> steps;
      for (const DemandId id : IdRange<DemandId>(empty.demand_count())) {
        const Request request = empty.request(id);
        if (request.protection != protection || request.is_constrained() || request.is_diverse)
          return;
        steps.push_back({request.from, request.to, empty.amount(id)});
      }
      tables = simd::Tables::build(empty.graph(), is_protected, std::move(steps), empty.max_load(),
                                   std::bind_front(&E::weight, &empty));
    }

    std::optional<simd::Tables> tables;  ///< Link weights; absent if the kernel does not apply.
  };

  LaneRollouts(const E& empty, const Shared& shared)
      : plain_(empty, typename PlainRollouts<E>::Shared(empty)), loads_(empty.loads()) {
    if (shared.tables) kernel_ = simd::Kernel::create(*shared.tables);
  }

  [[nodiscard]] std::size_t width() const { return kernel_ ? kernel_->width() : 1; }

  bool play(std::span<Rollout<E>> batch, const Control& control) {
    if (!kernel_) return plain_.play(batch, control);
    starts_.clear();
    for (const Rollout<E>& rollout : batch) {
      starts_.push_back(
          {&rollout.round->evaluator.loads(), &rollout.opening, rollout.round->pending});
    }
    if (!kernel_->run(starts_, control)) return false;

    for (std::size_t lane = 0; lane < batch.size(); ++lane) {
      Rollout<E>& rollout = batch[lane];
      const E& evaluator = rollout.round->evaluator;
      const simd::LaneEnd end = kernel_->read(lane, loads_);
      if (end.needs_split || rollout.opening.amount < evaluator.amount(rollout.opening.demand)) {
        if (!plain_.play(batch.subspan(lane), control)) return false;
      } else {
        const Amount unrouted = rollout.round->unrouted + end.unrouted;
        rollout.score = {unrouted, evaluator.final_cost(loads_, unrouted)};
      }
    }
    return true;
  }

 private:
  PlainRollouts<E> plain_;
  std::unique_ptr<simd::Kernel> kernel_;
  std::vector<simd::LaneStart> starts_;
  PerLink<Amount> loads_;
};

/// Selects the rollout class for an evaluator: SIMD lanes if each link's weight depends only on its
/// own load and the amount added, and the scalar class otherwise.
template <CostEvaluator E>
struct FastestRollouts {
  using Type = PlainRollouts<E>;
};
template <SeparableEvaluator E>
struct FastestRollouts<E> {
  using Type = LaneRollouts<E>;
};

}  // namespace wdmplan
