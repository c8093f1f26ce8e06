#include "engine/io/place_lists.hpp"

#include <algorithm>
#include <iterator>

#include "engine/formats/gnpy_services.hpp"

namespace wdmplan {

PlaceFinder::PlaceFinder(const Network& network, const NetworkNames& names) : names_(names) {
  for (const LinkId link : network.links.ids()) {
    for (const std::string& group : network.links[link].risk_groups)
      risk_groups_[group].push_back(link);
  }
}

PlaceList PlaceFinder::places_in(std::string_view text, Prefer prefer) const {
  if (std::optional<Place> whole = find(text, prefer)) return {{std::move(*whole)}};
  PlaceList list;
  for (const std::string_view item : split_at(text, ";|[]\n")) {
    PlaceList part = split_item(item, prefer);
    std::ranges::move(part.places, std::back_inserter(list.places));
    std::ranges::copy(part.unknown_names, std::back_inserter(list.unknown_names));
  }
  return list;
}

/// Splits an item that is no name. Names may hold these separators, so one counts if it leaves only
/// known names, or else if it is an arrow or a comma.
PlaceList PlaceFinder::split_item(std::string_view item, Prefer prefer) const {
  constexpr std::array<std::string_view, 4> kLikely{"->", ">", "→", ","};
  for (const std::string_view separator : {";", "->", ">", "→", ",", "/", " - ", "-", "–", " "}) {
    PlaceList list = find_each(item, separator, prefer);
    if (list.unknown_names.empty()) return list;
  }
  const auto* likely = std::ranges::find_if(
      kLikely, [item](std::string_view separator) { return item.find(separator) != item.npos; });
  return find_each(item, likely == kLikely.end() ? ";" : *likely, prefer);
}

PlaceList PlaceFinder::find_each(std::string_view text, std::string_view separator,
                                 Prefer prefer) const {
  PlaceList list;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    const std::string_view name = formats::trimmed(text.substr(start, end - start));
    start = end + separator.size();
    if (name.empty()) continue;
    if (std::optional<Place> place = find(name, prefer)) {
      list.places.push_back(std::move(*place));
    } else {
      list.unknown_names.push_back(name);
    }
  }
  return list;
}

std::optional<Place> PlaceFinder::find(std::string_view name, Prefer prefer) const {
  const std::optional<LinkId> link = names_.links.find(name);
  if (link && prefer == Prefer::links) return Place{.links = {*link}};
  if (const auto node = names_.nodes.find(name)) return Place{node};
  if (link) return Place{.links = {*link}};
  if (const auto node = names_.nodes.find(formats::gnpy_site_of(name))) return Place{node};
  const auto group = risk_groups_.find(name);
  if (group == risk_groups_.end()) return std::nullopt;
  return Place{.links = group->second};
}

}  // namespace wdmplan
