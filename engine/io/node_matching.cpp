#include "engine/io/node_matching.hpp"

#include <fmt/core.h>

#include "engine/support/wording.hpp"

namespace wdmplan {
namespace {

std::vector<NodeId> match_by_position(const formats::Matrix& matrix, std::size_t unknown,
                                      const Network& network, Diagnostics& diagnostics) {
  const formats::Matrix::Name& name = matrix.names[unknown];
  if (matrix.names.size() != network.nodes.size()) {
    throw InputError(
        name.place,
        fmt::format(
            "unknown node {}, and nodes cannot be matched by position, as this file has {} and the "
            "network has {}; use the network's names, or its own traffic file",
            in_quotes(name.text), counted(std::ssize(matrix.names), "node"),
            grouped(std::ssize(network.nodes))));
  }
  diagnostics.warnings.push_back(fmt::format(
      "{}: the network has no node {}, so all nodes are matched by position, and that one is {}",
      name.place, in_quotes(name.text), in_quotes(network.nodes[NodeId(unknown)].name)));
  std::vector<NodeId> nodes;
  nodes.reserve(network.nodes.size());
  for (const NodeId node : network.nodes.ids()) nodes.push_back(node);
  return nodes;
}

}  // namespace

std::vector<NodeId> match_nodes(const formats::Matrix& matrix, const Network& network,
                                const NetworkNames& names, Diagnostics& diagnostics) {
  std::vector<NodeId> nodes;
  for (const formats::Matrix::Name& name : matrix.names) {
    std::optional<NodeId> node = names.nodes.find(name.text);
    if (!node) node = names.nodes.find(name.other_spelling);
    if (!node && matrix.may_match_by_position)
      return match_by_position(matrix, nodes.size(), network, diagnostics);
    if (!node) throw InputError(name.place, names.nodes.unknown(name.text));
    nodes.push_back(*node);
  }
  return nodes;
}

}  // namespace wdmplan
