#include "graph/diverse_search.hpp"

#include <algorithm>
#include <set>

namespace wdmplan {
namespace {

void bar(const Graph& graph, Resource resource, std::vector<LinkId>& barred) {
  for_each_link_of(graph, resource, [&barred](LinkId link) {
    const auto place = std::ranges::lower_bound(barred, link);
    if (place == barred.end() || *place != link) barred.insert(place, link);
  });
}

}  // namespace

void bar_conflicts(const Graph& graph, const PathWithEnds& own, const PathWithEnds& other,
                   Protection kind, std::vector<LinkId>& barred) {
  for_each_resource(graph, other, kind, [&](Resource resource) {
    if (!own.ends_at(resource) || !other.ends_at(resource)) bar(graph, resource, barred);
  });
}

void DiverseSearch::start(Protection kind) {
  kind_ = kind;
  members_.clear();
}

bool DiverseSearch::add(const Request& request, std::size_t owner) {
  const auto reset_barred = [](Member& member) {
    member.barred.assign(member.request.barred.begin(), member.request.barred.end());
  };
  Member added{request, owner};
  reset_barred(added);
  for (const Member& other : members_) {
    if (other.owner != owner)
      bar_conflicts(*graph_, added.working(), other.working(), kind_, added.barred);
  }
  if (route(added)) {
    members_.push_back(std::move(added));
    return true;
  }

  was_exact_ = true;
  if (!has_link_for(added, request.from) || !has_link_for(added, request.to)) return false;

  // Each search that runs out of branches leaves fewer to the next, which bounds the total time.
  constexpr std::size_t kLinksToSearch = 100'000;
  constexpr std::size_t kFewestBranches = 20;
  branches_left_ =
      kFewestBranches + kLinksToSearch / (graph_->link_count() + 1) / (1 + failures_ * failures_);
  std::vector<Member> before = members_;
  members_.push_back(std::move(added));
  std::ranges::for_each(members_, reset_barred);
  if (std::ranges::all_of(members_, [this](Member& one) { return route(one); }) &&
      resolve_conflicts())
    return true;
  members_ = std::move(before);
  if (!was_exact_) ++failures_;
  return false;
}

/// Returns whether a node has an open link for each owner that ends there, the added one included.
bool DiverseSearch::has_link_for(const Member& added, NodeId end) const {
  std::set<std::size_t> owners{added.owner};
  for (const Member& member : members_) {
    if (member.working().ends_at(end)) owners.insert(member.owner);
  }
  return std::ssize(owners) <= std::ranges::count_if(graph_->arcs(end), [this](Arc arc) {
           return weights_[arc.link] < kClosed;
         });
}

bool DiverseSearch::route(Member& member) {
  Request request = member.request;
  request.barred = member.barred;
  const Weight weight = finder_.cheapest(request, weights_, member.connection.path,
                                         member.connection.backup, {.effort = Effort::any()});
  if (weight == kClosed && !finder_.was_exact()) {
    was_exact_ = false;
    branches_left_ = 0;  // The same long search would fail again in other branches.
  }
  return weight < kClosed;
}

/// Returns whether the branches below the current one hold a valid set, and leaves it in place.
bool DiverseSearch::resolve_conflicts() {
  for (std::size_t i = 0; i < members_.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (members_[i].owner == members_[j].owner) continue;
      if (const auto shared =
              find_conflict(*graph_, members_[i].working(), members_[j].working(), kind_,
                            branches_left_ % 2 == 0 ? Which::first : Which::last))
        return try_without(i, *shared) || try_without(j, *shared);
    }
  }
  return true;
}

bool DiverseSearch::try_without(std::size_t index, Resource resource) {
  if (branches_left_ == 0) {
    was_exact_ = false;
    return false;
  }
  --branches_left_;
  Member before = members_[index];
  bar(*graph_, resource, members_[index].barred);
  if (route(members_[index]) && resolve_conflicts()) return true;
  members_[index] = std::move(before);
  return false;
}

}  // namespace wdmplan
