#include "engine/models/lightpath/facts.hpp"

#include <fmt/core.h>

#include <numeric>
#include <set>

#include "engine/models/lightpath/check.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::lightpath {

std::int64_t count_lightpaths(const Blueprint& blueprint) {
  std::int64_t count = 0;
  for (const Lightpath& lightpath : blueprint.lightpaths) count += lightpath.count;
  return count;
}

std::vector<Fact> optical_facts(const Network& network, const Blueprint& blueprint,
                                Amount wavelengths) {
  std::set<NodePair> pairs;
  for (const Lightpath& lightpath : blueprint.lightpaths)
    pairs.insert(pair_of(lightpath.from, lightpath.to));
  const FiberCount fibers = count_fibers(network, blueprint, wavelengths);
  const auto busiest = std::ranges::max_element(fibers.at_node);
  return {
      {"Lightpaths", fmt::format("{}, between {}", grouped(count_lightpaths(blueprint)),
                                 counted(std::ssize(pairs), "node pair"))},
      {"Links lit",
       fmt::format("{} of {}, with {}; the most meet at {}: {}",
                   grouped(std::ssize(fibers.on_link) - std::ranges::count(fibers.on_link, 0)),
                   grouped(std::ssize(fibers.on_link)),
                   counted(std::reduce(fibers.on_link.begin(), fibers.on_link.end()), "fiber"),
                   network.nodes[NodeId(busiest - fibers.at_node.begin())].name,
                   grouped(*busiest))},
  };
}

}  // namespace wdmplan::lightpath
