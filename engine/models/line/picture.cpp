#include "engine/models/line/picture.hpp"

#include "engine/models/line/model.hpp"

namespace wdmplan::line {

Picture picture_of(const Plan& plan, const Problem& problem) {
  const Network& network = plan.instance.network;
  const Blueprint& blueprint = blueprint_of(plan.design);
  const Sites& sites = problem.sites();
  Picture picture = Picture::of_routes(network, plan.design.routes);
  PerSite<Amount> regenerated(sites.size());
  for (const Route& route : blueprint.routes) {
    for (const Regenerators* list : {&route.regenerators, &route.backup_regenerators}) {
      for (const SiteId site : *list) regenerated[site] += route.amount;
    }
  }

  for (const LinkId link : network.links.ids()) {
    auto& [load, capacity] = picture.fills[link];
    if (load == 0) continue;
    const Huts& huts = *blueprint.huts[link];
    const Amount standing = problem.standing().link_capacity[link];
    capacity = standing + problem.link_cover(huts.size())(load - standing).capacity;

    Picture::Strip& strip = picture.strips.emplace_back(Picture::Strip{link});
    const auto note = [&](SiteId site, Stop stop) {
      if (regenerated[site] > 0)
        strip.regenerators.emplace_back(sites.km(link, stop), regenerated[site]);
    };
    note(Sites::of(network.links[link].from), 0);
    for (const Stop hut : huts) {
      strip.amplifiers.push_back(sites.km(link, hut));
      note(sites.of(link, hut), hut);
    }
    note(Sites::of(network.links[link].to), sites.last_stop(link));
  }
  return picture;
}

}  // namespace wdmplan::line
