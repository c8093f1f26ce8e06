#include "engine/models/line/segments.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace wdmplan::line {

const std::vector<Segment>& SegmentTracer::trace(DemandId demand, const Path& path,
                                                 const Regenerators& regenerators) {
  segments_.clear();
  misplaced_ = regenerators;
  const auto regenerates_at = [this](SiteId site) {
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
      open = {open.from,
              site,
              open.km + km,
              open.spans + 1,
              std::max(open.longest_span, km),
              open.pmd + *link.pmd * *link.pmd * km};
      if (!converts) return;
      open.links = {first_link, &id + 1};
      first_link = sites_.is_hut(site) ? &id : &id + 1;
      segments_.push_back(std::exchange(open, {site}));
    };

    const Huts& huts = *solution_.huts[id];
    for (std::size_t i = 0; i < huts.size(); ++i) {
      const Stop hut = huts[is_forward ? i : huts.size() - 1 - i];
      travel(sites_.km(id, hut), sites_.of(id, hut), regenerates_at(sites_.of(id, hut)));
    }
    node = link.opposite(node);
    travel(is_forward ? link.length->value() : 0, Sites::of(node),
           id == path.back() || is_opaque(demand) || regenerates_at(Sites::of(node)));
  }
  return segments_;
}

}  // namespace wdmplan::line
