#include "engine/models/line/segments.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace wdmplan::line {

SegmentTracer::SegmentTracer(const Instance& instance, const ModelConfig& config,
                             const LineSolution& solution)
    : instance_(instance), config_(config), sites_(instance.network), lines_(solution.huts.size()) {
  for (const LinkId id : lines_.ids()) {
    if (!solution.huts[id]) continue;
    const Link& link = instance.network.links[id];
    const double km = link.length->value();
    const auto first = static_cast<std::uint32_t>(amplifiers_.size());
    double longest = 0;
    double here = 0;
    for (const Stop hut : *solution.huts[id]) {
      longest = std::max(longest, sites_.km(id, hut) - here);
      here = sites_.km(id, hut);
      amplifiers_.push_back({sites_.of(id, hut), here});
    }
    lines_[id] = {.from = link.from,
                  .to = link.to,
                  .first_hut = sites_.of(id, 1),
                  .huts = static_cast<std::uint32_t>(link.huts->size()),
                  .km = km,
                  .pmd_per_km = *link.pmd * *link.pmd,
                  .longest_span = std::max(longest, km - here),
                  .first_amplifier = first,
                  .amplifiers = static_cast<std::uint32_t>(solution.huts[id]->size())};
  }
}

Trace SegmentTracer::trace(DemandId demand, const Path& path,
                           const Regenerators& regenerators) const {
  // Most of the time goes on cache misses, which overlap if all are started first.
  for (const LinkId id : path) __builtin_prefetch(&lines_[id]);
  const bool converts_at_nodes = is_opaque(demand);
  std::vector<Segment> segments;
  segments.reserve(regenerators.size() + (converts_at_nodes ? path.size() : 1));
  Regenerators unseen = regenerators;
  const auto regenerates_at = [&unseen](SiteId site) {
    const auto found = std::ranges::find(unseen, site);
    if (found == unseen.end()) return false;
    unseen.erase(found);
    return true;
  };

  NodeId node = instance_.demands[demand].from;
  Segment open{Sites::of(node)};
  const LinkId* first_link = path.data();
  for (const LinkId& id : path) {
    const Line& line = lines_[id];
    const auto extend = [&](double km, std::int64_t spans, double longest_span) {
      open.km += km;
      open.spans += spans;
      open.longest_span = std::max(open.longest_span, longest_span);
      open.pmd += line.pmd_per_km * km;
    };
    const auto end_at = [&](SiteId site) {
      open.to = site;
      open.links = {first_link, &id + 1};
      first_link = sites_.is_hut(site) ? &id : &id + 1;
      segments.push_back(std::exchange(open, {site}));
    };

    const bool is_forward = line.from == node;
    const auto is_on_link = [&line](SiteId site) {
      return site.index() - line.first_hut.index() < line.huts;  // An earlier site wraps round.
    };
    if (std::ranges::none_of(unseen, is_on_link)) {
      extend(line.km, line.amplifiers + 1, line.longest_span);
    } else {
      double here = is_forward ? 0 : line.km;
      const auto travel_to = [&](double there) {
        const double km = std::abs(there - std::exchange(here, there));
        extend(km, 1, km);
      };
      for (std::size_t i = 0; i < line.amplifiers; ++i) {
        const auto [hut, km] =
            amplifiers_[line.first_amplifier + (is_forward ? i : line.amplifiers - 1 - i)];
        travel_to(km);
        if (regenerates_at(hut)) end_at(hut);
      }
      travel_to(is_forward ? line.km : 0);
    }
    node = is_forward ? line.to : line.from;
    if (&id == &path.back() || converts_at_nodes || regenerates_at(Sites::of(node)))
      end_at(Sites::of(node));
  }
  return {std::move(segments), std::move(unseen)};
}

}  // namespace wdmplan::line
