#include "cost/diverse_groups.hpp"

#include <algorithm>
#include <map>
#include <string_view>

#include "graph/diverse_search.hpp"

namespace wdmplan {

struct DiverseGroups::Layout {
  /// A demand's index in `members`, and the range of its group there.
  struct Place {
    std::uint32_t index = 0;
    std::uint32_t first = 0;
    std::uint32_t size = 0;
  };

  /// Returns the number that the parts of one demand share.
  [[nodiscard]] std::size_t owner_of(DemandId demand) const {
    return (*demands)[demand].service->part_of.value_or(demand).index();
  }

  const Graph* graph;
  const PerDemand<Demand>* demands;
  std::vector<DemandId> members;
  PerDemand<Place> places;
};

DiverseGroups::DiverseGroups(const Graph& graph, const PerDemand<Demand>& demands) {
  std::map<std::string_view, std::vector<DemandId>> groups;
  for (const DemandId id : demands.ids()) {
    const std::string& name = demands[id].service->diverse;
    if (!name.empty() && demands[id].amount > 0) groups[name].push_back(id);
  }
  if (groups.empty()) return;
  Layout layout{&graph, &demands, {}, PerDemand<Layout::Place>(demands.size())};
  for (const auto& [name, group] : groups) {
    const auto first = static_cast<std::uint32_t>(layout.members.size());
    for (const DemandId id : group) {
      layout.places[id] = {static_cast<std::uint32_t>(layout.members.size()), first,
                           static_cast<std::uint32_t>(group.size())};
      layout.members.push_back(id);
    }
  }
  members_.resize(layout.members.size());
  layout_ = std::make_shared<const Layout>(std::move(layout));
}

std::span<const DemandId> DiverseGroups::demands() const {
  return empty() ? std::span<const DemandId>() : layout_->members;
}

std::span<const DemandId> DiverseGroups::group_of(DemandId demand) const {
  if (empty()) return {};
  return demands().subspan(layout_->places[demand].first, layout_->places[demand].size);
}

const DiverseGroups::Member& DiverseGroups::member(DemandId demand) const {
  return members_[layout_->places[demand].index];
}

DiverseGroups::Member& DiverseGroups::member(DemandId demand) {
  return members_[layout_->places[demand].index];
}

void DiverseGroups::shift_member(DemandId demand, const Path& working, Amount amount) {
  if (group_of(demand).empty()) return;
  auto& paths = member(demand).working;
  const auto known = std::ranges::find(paths, working, &std::pair<Path, Amount>::first);
  if (known == paths.end()) {
    paths.emplace_back(working, amount);
  } else {
    known->second += amount;
    if (known->second != 0) return;
    paths.erase(known);
  }
  for (const DemandId other : group_of(demand)) {
    if (other != demand) update_barred(other);
  }
}

void DiverseGroups::update_barred(DemandId demand) {
  const PerDemand<Demand>& demands = *layout_->demands;
  const PathWithEnds own{demands[demand].from, demands[demand].to};
  std::vector<LinkId>& barred = member(demand).barred;
  barred.clear();
  for (const DemandId id : group_of(demand)) {
    if (layout_->owner_of(id) == layout_->owner_of(demand)) continue;
    const auto bar = [&](const Path& path) {
      bar_conflicts(*layout_->graph, own, {demands[id].from, demands[id].to, path},
                    demands[id].service->diversity, barred);
    };
    for (const auto& [path, amount] : member(id).working) bar(path);
    if (member(id).working.empty() && !member(id).reserved.empty()) bar(member(id).reserved);
  }
}

std::vector<DemandId> DiverseGroups::reserve_paths(Protection protection, const Weights& lengths) {
  std::vector<DemandId> impossible;
  if (empty()) return impossible;
  const PerDemand<Demand>& all = *layout_->demands;
  DiverseSearch search(*layout_->graph, lengths);
  for (std::span rest = demands(); !rest.empty(); rest = rest.subspan(group_of(rest[0]).size())) {
    const std::span<const DemandId> group = group_of(rest[0]);
    std::vector<DemandId> pending(group.begin(), group.end());
    std::erase_if(pending, [this](DemandId id) { return !member(id).working.empty(); });
    const auto request_of = [&](DemandId id) { return request(id, all[id], protection); };
    std::ranges::stable_sort(pending, {}, [&](DemandId id) { return -request_of(id).pin_count(); });

    search.start(all[group[0]].service->diversity);
    std::vector<DemandId> added;
    for (const DemandId id : pending) {
      if (search.add(request_of(id), layout_->owner_of(id))) {
        added.push_back(id);
      } else if (search.was_exact()) {
        impossible.push_back(id);
      }
    }
    for (std::size_t i = 0; i < added.size(); ++i)
      member(added[i]).reserved = search.working_path(i);
    for (const DemandId id : group) update_barred(id);
  }
  return impossible;
}

void DiverseGroups::release_paths() {
  for (Member& one : members_) one.reserved.clear();
  for (const DemandId id : demands()) update_barred(id);
}

}  // namespace wdmplan
