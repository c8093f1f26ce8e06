#pragma once

#include <map>

#include "engine/schema/name_index.hpp"

namespace wdmplan {

/// A node, a link, or the links of a risk group.
struct Place {
  std::optional<NodeId> node;
  std::vector<LinkId> links;
};

struct PlaceList {
  std::vector<Place> places;
  Words unknown_names;
};

/// Finds the places that a cell lists, such as "Paris; Lyon" or "L1 > L2".
class PlaceFinder {
 public:
  /// What a name stands for, if both a node and a link have it.
  enum class Prefer { nodes, links };

  PlaceFinder(const Network& network, const NetworkNames& names);

  [[nodiscard]] PlaceList places_in(std::string_view text, Prefer prefer) const;

 private:
  [[nodiscard]] std::optional<Place> find(std::string_view name, Prefer prefer) const;
  [[nodiscard]] PlaceList find_each(std::string_view text, std::string_view separator,
                                    Prefer prefer) const;
  [[nodiscard]] PlaceList split_item(std::string_view item, Prefer prefer) const;

  const NetworkNames& names_;
  std::map<std::string_view, std::vector<LinkId>> risk_groups_;
};

}  // namespace wdmplan
