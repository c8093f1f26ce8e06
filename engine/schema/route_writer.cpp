#include "engine/schema/route_writer.hpp"

namespace wdmplan {
namespace {

constexpr std::string_view kListSeparator = ", ";

template <class Id, class Item>
IdVector<Id, std::string> quoted_names(const IdVector<Id, Item>& items) {
  IdVector<Id, std::string> names;
  names.reserve(items.size());
  for (const Item& item : items)
    names.push_back(JsonWriter::quoted(item.name).append(kListSeparator));
  return names;
}

}  // namespace

RouteWriter::RouteWriter(JsonWriter& json, const Instance& instance)
    : json_(json),
      instance_(instance),
      names_(std::make_shared<Names>(
          Names{quoted_names(instance.network.nodes), quoted_names(instance.network.links)})) {}

template <class Id>
void RouteWriter::write_names(std::string_view key, const std::vector<Id>& ids,
                              const IdVector<Id, std::string>& names) {
  if (ids.empty()) return;
  list_ = '[';
  for (const Id id : ids) list_ += names[id];
  list_.resize(list_.size() - kListSeparator.size());
  list_ += ']';
  json_.key(key).literal(list_);
}

void RouteWriter::write(const Route& route) {
  json_.member("demand", static_cast<std::int64_t>(route.demand.index()));
  json_.member("amount", route.amount);
  write_paths(instance_.demands[route.demand].from, route.path, route.backup);
  write_service(route.demand);
}

void RouteWriter::write_paths(NodeId from, const Path& path, const Path& backup) {
  write_names("path", path, names_->links);
  write_names("backup", backup, names_->links);
  write_itinerary(Role::working, itinerary_of(instance_.network, from, path));
  write_itinerary(Role::backup, itinerary_of(instance_.network, from, backup));
}

void RouteWriter::write_nodes(std::string_view key, const std::vector<NodeId>& nodes) {
  write_names(key, nodes, names_->nodes);
}

void RouteWriter::write_itinerary(Role role, const Itinerary& itinerary) {
  const bool is_backup = role == Role::backup;
  write_nodes(is_backup ? "backup_sites" : "sites", itinerary.sites);
  if (!itinerary.length) return;
  json_.member(is_backup ? "backup_km" : "km", itinerary.km());
  json_.member(is_backup ? "backup_ms" : "ms", itinerary.ms());
}

void RouteWriter::write_service(DemandId id) {
  const Demand& demand = instance_.demands[id];
  if (!demand.service->id.empty()) json_.member("id", demand.service->id);
  if (demand.rate) json_.member("rate", demand.rate);
  if (demand.service->tags.empty()) return;
  json_.key("tags").open_object();
  for (const auto& [name, text] : demand.service->tags) json_.member(name, text);
  json_.close();
}

}  // namespace wdmplan
