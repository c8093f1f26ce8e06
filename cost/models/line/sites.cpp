#include "cost/models/line/sites.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace wdmplan::line {

Sites::Sites(const Network& network) : network_(&network) {
  for (const LinkId link : network.links.ids()) {
    first_.push_back(size());
    link_of_.insert(link_of_.end(), network.links[link].huts->size(), link);
    for (const Km hut : *network.links[link].huts) hut_km_.push_back(hut.value());
  }
}

double Sites::km(LinkId link, Stop stop) const {
  const Link& fiber = network_->links[link];
  if (stop == 0) return 0;
  return (stop == last_stop(link) ? *fiber.length : (*fiber.huts)[stop - 1]).value();
}

std::optional<Stop> Sites::hut_at(LinkId link, double km) const {
  constexpr double kTolerance = 0.001 + 1e-9;
  const std::vector<Km>& huts = *network_->links[link].huts;
  const auto miss = [km](Km hut) { return std::abs(hut.value() - km); };
  const auto nearest = std::ranges::min_element(huts, {}, miss);
  if (nearest == huts.end() || miss(*nearest) > kTolerance) return std::nullopt;
  return static_cast<Stop>(nearest - huts.begin()) + 1;
}

std::string Sites::name(SiteId site) const {
  if (!is_hut(site)) return network_->nodes[node(site)].name;
  return fmt::format("{} km {}", network_->links[link(site)].name,
                     std::round(km(site) * 1000) / 1000);
}

}  // namespace wdmplan::line
