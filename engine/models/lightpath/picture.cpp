#include "engine/models/lightpath/picture.hpp"

#include <algorithm>
#include <map>

#include "cost/models/lightpath/transit.hpp"

namespace wdmplan::lightpath {
namespace {

/// A route that is converted at every node.
Chain chain_of(const Instance& instance, const Route& route) {
  Chain chain{
      route.demand, static_cast<double>(route.amount), {instance.demands[route.demand].from}};
  for (const LinkId link : route.path)
    chain.via.push_back(instance.network.links[link].opposite(chain.via.back()));
  return chain;
}

}  // namespace

Picture picture_of(const Instance& instance, Blueprint blueprint, Amount wavelengths) {
  const Network& network = instance.network;
  Picture picture{.fills = PerLink<Picture::Fill>(network.links.size())};
  std::map<std::pair<NodeId, NodeId>, Picture::Bundle> bundles;
  for (const Lightpath& one : blueprint.lightpaths) {
    if (one.count == 0) continue;
    Picture::Bundle& bundle =
        bundles.try_emplace(std::minmax(one.from, one.to), Picture::Bundle{one.from, one.to})
            .first->second;
    bundle.lightpaths += one.count;
    bundle.ways.push_back(picture.ways.size());
    Picture::Way way{one.path, one.backup, one.count};
    if (one.from != bundle.from) {
      std::ranges::reverse(way.path);
      std::ranges::reverse(way.backup);
    }
    picture.add(std::move(way), one.count);
  }
  picture.light_fibers(wavelengths);
  for (const Chain& chain : blueprint.chains)
    picture.rides.push_back({chain.demand, chain.amount, 0, chain.via});
  for (const Route& route : blueprint.routes) {
    picture.add(route, static_cast<double>(route.amount), 0);
    blueprint.chains.push_back(chain_of(instance, route));
  }

  const PerNode<Transit> transit = survey_transit(network, blueprint);
  picture.opacity.resize(network.nodes.size());
  for (auto& [ends, bundle] : bundles) {
    for (const NodeId end : {bundle.from, bundle.to}) picture.opacity[end] = transit[end].opacity();
    picture.bundles.push_back(std::move(bundle));
  }
  return picture;
}

}  // namespace wdmplan::lightpath
