#pragma once

#include <memory>
#include <queue>
#include <tuple>

#include "heuristics/bound/relaxation.hpp"

namespace wdmplan::step_cost {

/// A bound on the cost of every complete plan, which rises as work is put into it.
///
/// First the relaxation converges. Its chief weakness is that it can light many links a little
/// each, so on a small network a branch and bound follows, over which links are lit. The bound is
/// then the least of any branch that is still open.
class LowerBound {
 public:
  /// Every demand must have a route.
  LowerBound(const Problem& problem, const HopBounds& hops);
  LowerBound(const LowerBound&) = delete;
  LowerBound& operator=(const LowerBound&) = delete;

  [[nodiscard]] Money value() const;
  /// Whether the quick gains have been made.
  [[nodiscard]] bool has_settled() const { return root_.has_converged(); }
  [[nodiscard]] bool is_final() const;
  /// Does a few milliseconds of work, on all threads. The result does not depend on their number.
  /// Some complete plan has the given cost.
  void improve(Money best_cost);

 private:
  /// Prices that count towards a total for as long as some branch holds them.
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

  struct Branch {
    Money bound;
    std::size_t serial = 0;
    PerLink<Lighting> lighting;
    LinkId undecided;  ///< The link to branch on next.
    std::shared_ptr<const SavedPrices> saved;

    bool operator>(const Branch& other) const {
      return std::tie(bound, serial) > std::tie(other.bound, other.serial);
    }
  };

  void split_weakest_branches(Money best_cost);
  void keep(Branch branch, Relaxation& relaxation, Money best_cost);

  const Problem& problem_;
  Relaxation root_;
  std::vector<Relaxation> helpers_;  ///< One for each branch of a batch.
  std::size_t saved_prices_ = 0;
  std::priority_queue<Branch, std::vector<Branch>, std::greater<>> open_;
  Money closed_bound_ = Money::limit();  ///< The least of the branches that are done with.
  std::size_t branch_count_ = 0;
};

}  // namespace wdmplan::step_cost
