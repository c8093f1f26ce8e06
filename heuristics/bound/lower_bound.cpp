#include "heuristics/bound/lower_bound.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

namespace wdmplan::step_cost {
namespace {

constexpr std::size_t kBatch = 4;
constexpr std::size_t kMostLinks = 64;
constexpr std::size_t kMostDemands = 1000;
constexpr std::size_t kMostOpenBranches = 1'000'000;
constexpr std::size_t kMostSavedPrices = 25'000'000;

/// A free link that is lit often but not always, and carries much: both choices will hurt.
std::optional<LinkId> link_to_decide(const Relaxation& relaxation,
                                     const PerLink<Lighting>& lighting) {
  std::optional<LinkId> best;
  double highest_stake = -1;
  for (const LinkId link : lighting.ids()) {
    const auto [lit, load] = relaxation.recent_use(link);
    const double stake = lit * lit * (1 - lit) * load;
    if (lighting[link] != Lighting::free || stake <= highest_stake) continue;
    best = link;
    highest_stake = stake;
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
    while (helpers_.size() < kBatch) helpers_.push_back(root_);
    keep({.lighting = PerLink<Lighting>(problem_.graph().link_count())}, root_, best_cost);
  } else {
    split_weakest_branches(best_cost);
  }
}

void LowerBound::split_weakest_branches(Money best_cost) {
  std::vector<Branch> batch;
  for (; batch.size() < kBatch && !open_.empty(); open_.pop()) {
    const Branch& parent = open_.top();
    for (const Lighting choice : {Lighting::lit, Lighting::dark}) {
      batch.emplace_back(parent).lighting[parent.undecided] = choice;
    }
  }
  tbb::parallel_for(std::size_t{0}, batch.size(), [&](std::size_t i) {
    // A branch that cannot be split again has only this chance.
    const bool is_leaf = std::ranges::count(batch[i].lighting, Lighting::free) == 0;
    Relaxation& relaxation = helpers_[i];
    relaxation.restrict(batch[i].lighting, batch[i].saved->prices);
    for (int passes = is_leaf ? 300 : 45; passes > 0 && relaxation.value() < best_cost; --passes) {
      relaxation.improve();
    }
  });
  for (std::size_t i = 0; i < batch.size(); ++i) keep(std::move(batch[i]), helpers_[i], best_cost);
}

/// Files a branch with what its relaxation has found.
void LowerBound::keep(Branch branch, Relaxation& relaxation, Money best_cost) {
  branch.serial = branch_count_++;
  branch.bound = std::max(branch.bound, relaxation.value());
  const std::optional<LinkId> undecided = link_to_decide(relaxation, branch.lighting);
  if (branch.bound >= best_cost || !undecided) {
    closed_bound_ = std::min(closed_bound_, branch.bound);
    return;
  }
  branch.undecided = *undecided;
  // When memory is short, a branch makes do with its parent's prices.
  if (saved_prices_ < kMostSavedPrices) {
    branch.saved = std::make_shared<SavedPrices>(relaxation.best_prices(), saved_prices_);
  }
  open_.push(std::move(branch));
}

}  // namespace wdmplan::step_cost
