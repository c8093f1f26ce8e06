#pragma once

#include <memory>
#include <queue>
#include <tuple>

#include "heuristics/bound/relaxation.hpp"

namespace wdmplan::step_cost {

/// An anytime lower bound on the cost of every `step-cost` plan that routes all demands.
///
/// It first maximises a Lagrangian relaxation. The relaxation's main weakness is that it can light
/// many links fractionally, so on a small network a best-first branch and bound follows, which
/// fixes links as lit or dark. The bound is then the least over all leaves of the tree.
class LowerBound {
 public:
  /// Every demand must have a route.
  LowerBound(const Problem& problem, const HopBounds& hops);
  LowerBound(const LowerBound&) = delete;
  LowerBound& operator=(const LowerBound&) = delete;

  [[nodiscard]] Money value() const;
  /// Returns whether the root relaxation has converged, after which gains are slow.
  [[nodiscard]] bool has_settled() const { return root_.has_converged(); }
  /// Returns whether work should stop: the problem is too large to branch on, no open branch can
  /// raise the bound, or too many are open.
  [[nodiscard]] bool is_final() const;
  /// Does a few milliseconds of work, on all threads. The result does not depend on their number.
  /// `best_cost` is the cost of a known complete plan, and prunes branches.
  void improve(Money best_cost);

 private:
  /// Multipliers saved to warm-start a branch's children. They count towards `total` for as long as
  /// some branch holds them, so that memory use can be capped.
  struct SavedPrices {
    SavedPrices(Relaxation::Prices found, std::size_t& count)
        : prices(std::move(found)), total(count) {
      total += prices.size();
    }
    SavedPrices(const SavedPrices&) = delete;
    SavedPrices& operator=(const SavedPrices&) = delete;
    ~SavedPrices() { total -= prices.size(); }

    Relaxation::Prices prices;
    std::size_t& total;
  };

  /// A node of the branch-and-bound tree.
  struct Branch {
    Money bound;
    std::size_t serial = 0;  ///< Creation order, which breaks ties.
    PerLink<Lighting> lighting;
    LinkId branch_link;  ///< The link to branch on next.
    std::shared_ptr<const SavedPrices> saved;

    bool operator>(const Branch& other) const {
      return std::tie(bound, serial) > std::tie(other.bound, other.serial);
    }
  };

  void split_weakest_branches(Money best_cost);
  void record_branch(Branch branch, Relaxation& relaxation, Money best_cost);

  const Problem& problem_;
  Relaxation root_;
  std::vector<Relaxation> branch_relaxations_;  ///< One for each branch of a batch.
  std::size_t saved_prices_ = 0;                ///< The number of multipliers that branches hold.
  std::priority_queue<Branch, std::vector<Branch>, std::greater<>> open_;
  Money closed_bound_ = Money::limit();  ///< The least bound of any closed branch.
  std::size_t branch_count_ = 0;
};

}  // namespace wdmplan::step_cost
