#pragma once

#include <string>
#include <vector>

#include "graph/network.hpp"

namespace wdmplan::formats {

/// A traffic matrix in the file's own unit. Its node names are not yet matched to a network.
struct Matrix {
  struct Name {
    std::string text;
    std::string place;           ///< Of its first use.
    std::string other_spelling;  ///< To try if the network has no node of that name.
  };
  struct Entry {
    std::uint32_t from;  ///< An index into `names`, as is `to`.
    std::uint32_t to;
    double volume;
    double rate;  ///< 0 if there is none.
  };

  std::vector<Name> names;
  std::vector<Entry> entries;
  bool is_in_gbps = false;
  /// Each entry is a two-way service of its own, so opposite entries add up and never fold by
  /// `max`.
  bool lists_services = false;
  /// If the network lacks these names, the nth name stands for its nth node, as in Net2Plan.
  bool may_match_by_position = false;
};

/// The network and the traffic that were read from another tool's file.
struct Import {
  Network network;  ///< Without links if the file has no network.
  /// Further names by which a file of demands may call nodes.
  std::vector<std::pair<std::string, NodeId>> aliases;
  /// Sites of the file that are not nodes, each with the message for a demand that ends there.
  std::vector<std::pair<std::string, std::string>> absent_nodes;
  Matrix matrix;
};

}  // namespace wdmplan::formats
