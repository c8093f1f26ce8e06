#pragma once

#include <functional>
#include <map>

#include "cost/models/lightpath/solution.hpp"
#include "engine/core/plan.hpp"
#include "engine/core/violation.hpp"

namespace wdmplan::lightpath {

/// Two nodes, the lower first.
using NodePair = std::pair<NodeId, NodeId>;
inline NodePair pair_of(NodeId a, NodeId b) {
  return std::minmax(a, b);
}
/// Returns "between 'A' and 'B'".
std::string describe(const Network& network, NodePair pair);

/// The fibers that a plan's lightpaths light.
struct FiberCount {
  PerLink<std::int64_t> on_link;
  PerNode<std::int64_t> at_node;
};
FiberCount count_fibers(const Network& network, const LightpathSolution& solution,
                        Amount wavelengths);

/// Checks each lightpath's count, paths, protection and reach. Returns false if a count is
/// negative.
bool check_lightpaths(const Network& network, const LightpathSolution& solution,
                      Protection protection,
                      const std::function<double(const Lightpath&)>& reach_km_of,
                      Violations& violations);

/// Checks that each virtual route joins its demand's ends and repeats no node. With `is_direct`, it
/// must be a single lightpath.
void check_virtual_routes(const Instance& instance, const LightpathSolution& solution,
                          bool is_direct, Violations& violations);

}  // namespace wdmplan::lightpath
