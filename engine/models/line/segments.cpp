#include "engine/models/line/segments.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace wdmplan::line {

const std::vector<Segment>& SegmentTracer::trace(DemandId demand, const Path& path,
                                                 const Regenerators& regenerators) {
  segments_.clear();
  misplaced_ = regenerators;
  is_listed_.resize(sites_.size());
  for (const SiteId site : regenerators) is_listed_[site] = 1;
  const auto regenerates_at = [this](SiteId site) {
    if (is_listed_[site] == 0) return false;
    const auto found = std::ranges::find(misplaced_, site);
    if (found == misplaced_.end()) return false;
    misplaced_.erase(found);
    return true;
  };

  NodeId node = instance_.demands[demand].from;
  Segment open{Sites::of(node)};
  const LinkId* first_link = path.data();
  for (const LinkId& id : path) {
    const Link& link = instance_.network.links[id];
    const bool is_forward = link.from == node;
    double here = is_forward ? 0 : link.length->value();
    const auto travel = [&](double there, SiteId site, bool converts) {
      const double km = std::abs(there - std::exchange(here, there));
      open.km += km;
      ++open.spans;
      open.longest_span = std::max(open.longest_span, km);
      open.pmd += *link.pmd * *link.pmd * km;
      if (!converts) return;
      open.to = site;
      open.links = {first_link, &id + 1};
      first_link = sites_.is_hut(site) ? &id : &id + 1;
      segments_.push_back(std::exchange(open, {site}));
    };

    const Huts& huts = *solution_.huts[id];
    for (std::size_t i = 0; i < huts.size(); ++i) {
      const SiteId hut = sites_.of(id, huts[is_forward ? i : huts.size() - 1 - i]);
      travel(sites_.km(hut), hut, regenerates_at(hut));
    }
    node = link.opposite(node);
    travel(is_forward ? link.length->value() : 0, Sites::of(node),
           id == path.back() || is_opaque(demand) || regenerates_at(Sites::of(node)));
  }
  for (const SiteId site : regenerators) is_listed_[site] = 0;
  return segments_;
}

}  // namespace wdmplan::line
