#pragma once

#include <string>
#include <vector>

#include "cost/service.hpp"
#include "graph/network.hpp"

namespace wdmplan::formats {

/// The rules of a service that name nodes or links. Each text is one name, or a cell's list of
/// them.
struct RouteNames {
  struct Hop {
    std::string text;
    bool is_loose = false;  ///< It is only a wish, to be dropped if no path can keep it.
  };

  std::size_t entry = 0;  ///< An index into the matrix's entries.
  std::size_t line = 0;
  std::vector<Hop> through;
  std::vector<std::string> avoid_nodes;
  std::string avoid_links;
  std::string path;
  std::string backup;

  [[nodiscard]] bool empty() const {
    return through.empty() && avoid_nodes.empty() && avoid_links.empty() && path.empty() &&
           backup.empty();
  }
};

/// Services whose working paths must be disjoint. Unlike groups, disjunctions may overlap.
struct Disjunction {
  std::string name;
  std::size_t line = 0;
  bool is_by_node = false;
  bool is_by_risk = false;
  std::vector<std::size_t> entries;  ///< Two or more, in rising order.
};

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
  /// By entry, without the rules that name places. It ends at the last entry that has a service.
  std::vector<SharedService> services;
  std::vector<RouteNames> routes;  ///< Of the entries that have any, in their order.
  std::vector<Disjunction> disjunctions;
  std::string file;  ///< The file or sheet of the services, for messages.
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
  /// The fibers, amplifiers and sites along the links, by which a route may name them.
  std::vector<std::pair<std::string, LinkId>> link_aliases;
  /// Sites of the file that are not nodes, each with the message for a demand that ends there.
  std::vector<std::pair<std::string, std::string>> absent_nodes;
  Matrix matrix;
};

}  // namespace wdmplan::formats
