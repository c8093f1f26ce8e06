// Implements the anytime lower bound of the `step-cost` model: a Lagrangian relaxation at the root,
// then, on small networks, best-first branch and bound. Each branch fixes links as lit (with at
// least one fiber) or dark, and restarts the relaxation from its parent's multipliers (prices).

#include "heuristics/bound/lower_bound.hpp"
#include "graph/parallel.hpp"

#include <algorithm>

namespace wdmplan::step_cost {
namespace {

/// Branches solved in parallel. It is fixed so that the bound does not depend on the thread count.
constexpr std::size_t kBatch = 4;
/// Problems with more links or demands than these get only the root bound.
constexpr std::size_t kMostLinks = 64;
constexpr std::size_t kMostDemands = 1000;
constexpr std::size_t kMostOpenBranches = 1'000'000;
constexpr std::size_t kMostSavedPrices = 25'000'000;

/// Selects the branching link: an undecided one that the relaxation lights often but not always,
/// and that carries much load, so that both branches raise the bound. Returns nothing if all are
/// fixed.
std::optional<LinkId> branching_link(const Relaxation& relaxation,
                                     const PerLink<Lighting>& lighting) {
  std::optional<LinkId> best;
  double best_score = -1;
  for (const LinkId link : lighting.ids()) {
    const auto [lit, load] = relaxation.recent_use(link);
    const double score = lit * lit * (1 - lit) * load;
    if (lighting[link] != Lighting::free || score <= best_score) continue;
    best = link;
    best_score = score;
  }
  return best;
}

}  // namespace

LowerBound::LowerBound(const Problem& problem, const HopBounds& hops)
    : problem_(problem), root_(problem, hops) {}

Money LowerBound::value() const {
  if (branch_count_ == 0) return root_.value();
  return open_.empty() ? closed_bound_ : std::min(closed_bound_, open_.top().bound);
}

bool LowerBound::is_final() const {
  if (branch_count_ == 0) {
    return has_settled() &&
           (problem_.graph().link_count() > kMostLinks || problem_.demands().size() > kMostDemands);
  }
  return open_.empty() || open_.top().bound >= closed_bound_ || open_.size() > kMostOpenBranches;
}

void LowerBound::improve(Money best_cost) {
  if (!has_settled()) {
    root_.improve();
  } else if (branch_count_ == 0) {
    while (branch_relaxations_.size() < kBatch) branch_relaxations_.push_back(root_);
    record_branch({.lighting = PerLink<Lighting>(problem_.graph().link_count())}, root_, best_cost);
  } else {
    split_weakest_branches(best_cost);
  }
}

/// Splits the open branches of least bound, and solves their children in parallel.
void LowerBound::split_weakest_branches(Money best_cost) {
  std::vector<Branch> batch;
  for (; batch.size() < kBatch && !open_.empty(); open_.pop()) {
    const Branch& parent = open_.top();
    for (const Lighting choice : {Lighting::lit, Lighting::dark}) {
      batch.emplace_back(parent).lighting[parent.branch_link] = choice;
    }
  }
  parallel_for(batch.size(), [&](std::size_t i) {
    // A leaf cannot be split again, so its bound is final and deserves more iterations.
    const bool is_leaf = std::ranges::count(batch[i].lighting, Lighting::free) == 0;
    Relaxation& relaxation = branch_relaxations_[i];
    relaxation.restrict(batch[i].lighting, batch[i].saved->prices);
    for (int passes = is_leaf ? 300 : 45; passes > 0 && relaxation.value() < best_cost; --passes) {
      relaxation.improve();
    }
  });
  for (std::size_t i = 0; i < batch.size(); ++i)
    record_branch(std::move(batch[i]), branch_relaxations_[i], best_cost);
}

/// Records a branch's bound from its relaxation. Closes the branch if the bound reaches `best_cost`
/// or all links are fixed, and otherwise queues it.
void LowerBound::record_branch(Branch branch, Relaxation& relaxation, Money best_cost) {
  branch.serial = branch_count_++;
  branch.bound = std::max(branch.bound, relaxation.value());
  const std::optional<LinkId> branch_link = branching_link(relaxation, branch.lighting);
  if (branch.bound >= best_cost || !branch_link) {
    closed_bound_ = std::min(closed_bound_, branch.bound);
    return;
  }
  branch.branch_link = *branch_link;
  // Once the memory limit is reached, a branch keeps its parent's multipliers instead of its own.
  if (saved_prices_ < kMostSavedPrices) {
    branch.saved = std::make_shared<SavedPrices>(relaxation.best_prices(), saved_prices_);
  }
  open_.push(std::move(branch));
}

}  // namespace wdmplan::step_cost
