#include "heuristics/step_cost/search/layout.hpp"

#include <ranges>
#include <utility>

namespace wdmplan::step_cost {

Amount Layout::routed(DemandId demand) const {
  Amount sum = 0;
  for (const StrandId id : strands_of_[demand]) sum += strands_[id].route.amount;
  return sum;
}

std::optional<StrandId> Layout::find(DemandId demand, const Path& path, const Path& backup) const {
  for (const StrandId id : strands_of_[demand]) {
    if (strands_[id].route.path == path && strands_[id].route.backup == backup) return id;
  }
  return std::nullopt;
}

StrandId Layout::strand_for(DemandId demand, const Path& path, const Path& backup) {
  if (const std::optional<StrandId> known = find(demand, path, backup)) return *known;
  if (free_.empty()) {
    free_.emplace_back(strands_.size());
    strands_.emplace_back();
  }
  const StrandId id = free_.back();
  free_.pop_back();
  Strand& strand = strands_[id];
  strand.route.demand = demand;
  strand.route.path = path;
  strand.route.backup = backup;
  strand.slots.resize(path.size() + backup.size());
  strand.is_free = false;
  strands_of_[demand].push_back(id);
  return id;
}

void Layout::shift(StrandId strand, Amount amount) {
  journal_.push_back({strand, amount});
  apply(strand, amount);
}

void Layout::commit() {
  for (const Shift& shift : journal_) {
    Strand& strand = strands_[shift.strand];
    if (strand.route.amount > 0 || std::exchange(strand.is_free, true)) continue;
    std::erase(strands_of_[strand.route.demand], shift.strand);
    free_.push_back(shift.strand);
  }
  journal_.clear();
}

void Layout::roll_back() {
  for (const Shift& shift : std::views::reverse(journal_)) apply(shift.strand, -shift.amount);
  commit();
}

void Layout::apply(StrandId id, Amount amount) {
  Strand& strand = strands_[id];
  const bool joins = strand.route.amount == 0;
  strand.route.amount += amount;
  routed_ += amount;
  assert(amount != 0 && strand.route.amount >= 0);
  const bool leaves = strand.route.amount == 0;

  std::uint32_t position = 0;
  for_each_link(strand.route, [&](LinkId link) {
    loads_[link] += amount;
    std::vector<User>& users = users_[link];
    if (joins) {
      strand.slots[position] = static_cast<std::uint32_t>(users.size());
      users.push_back({id, position});
    } else if (leaves) {
      const std::uint32_t slot = strand.slots[position];
      const User last = users[slot] = users.back();
      strands_[last.strand].slots[last.position] = slot;
      users.pop_back();
    }
    ++position;
  });
}

}  // namespace wdmplan::step_cost
