#include "engine/models/step_cost/keys.hpp"

#include "cost/models/step_cost/bill.hpp"
#include "engine/models/step_cost/model.hpp"
#include "engine/schema/catalog_fields.hpp"
#include "engine/schema/existing.hpp"
#include "engine/schema/requirements.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::step_cost {
namespace {

void describe(CatalogFields& fields, Catalog& catalog) {
  fields.count("wavelengths", catalog.wavelengths, 1, limits::kFiberSize);
  fields.count("module_size", catalog.module_size, 1, limits::kFiberSize);
  fields.count("max_fibers", catalog.max_fibers, 1, limits::kFiberSize);
  fields.price("transponder", catalog.transponder);
  fields.price("protection_switch", catalog.protection_switch);
  fields.price("oxc_base", catalog.oxc_base);
  fields.price("oxc_upgrade", catalog.oxc_upgrade);
  fields.price("fiber", catalog.fiber);
  fields.price("fiber_per_km", catalog.fiber_per_km);
}

void write_standing(JsonWriter& json, const Network& network, const Standing& standing) {
  json.key("nodes").open_list(JsonWriter::Layout::line_per_child);
  for (const NodeId node : network.nodes.ids()) {
    const auto [transponders, switches] = standing.nodes[node];
    if (transponders + switches == 0) continue;
    Existing::open_entry(json, network, node);
    json.member("transponders", transponders);
    json.member("protection_switches", switches);
    json.close();
  }
  json.close();
  json.key("links").open_list(JsonWriter::Layout::line_per_child);
  for (const LinkId link : network.links.ids()) {
    const auto [fibers, modules] = standing.links[link];
    if (fibers + modules == 0) continue;
    Existing::open_entry(json, network, link);
    json.member("fibers", fibers);
    json.member("modules", modules);
    json.close();
  }
  json.close();
}

void read_standing(const Value& key, PlanLoader load_plan, const Network& network, Keys& keys,
                   Remarks& remarks) {
  const Existing existing(key, kName, load_plan, [](JsonWriter& json, const Plan& old) {
    const Problem problem = keys_of(old.instance).problem(old.instance);
    write_standing(json, old.instance.network, standing_after(problem, old.design.routes));
  });
  Standing& standing = keys.standing.emplace(network);
  keys.standing_cost = existing.cost(remarks);
  existing.for_each_node(network, {"transponders", "protection_switches"}, remarks,
                         [&](NodeId node, const Value& entry) {
                           standing.nodes[node] = {Existing::count(entry, "transponders"),
                                                   Existing::count(entry, "protection_switches")};
                         });
  existing.for_each_link(network, {"fibers", "modules"}, remarks,
                         [&](LinkId link, const Value& entry, bool /*is_reversed*/) {
                           standing.links[link] = {Existing::count(entry, "fibers"),
                                                   Existing::count(entry, "modules")};
                         });
}

}  // namespace

Problem Keys::problem(const Instance& instance) const {
  return freeze<Problem>(instance, catalog, instance.protection, standing);
}

Keys read_keys(const Value& root, const Instance& instance, PlanLoader load_plan,
               Remarks& remarks) {
  Keys keys;
  read_catalog(root, [&](CatalogFields& fields) { describe(fields, keys.catalog); }, remarks);
  if (keys.catalog.fiber_per_km != Money())
    require_lengths(instance.network, root.at("catalog").at("fiber_per_km"), "`fiber_per_km`");
  question_volumes(instance.demands, std::max(keys.catalog.wavelengths, Catalog().wavelengths),
                   "wavelengths", remarks);
  if (const auto key = root.find("existing"))
    read_standing(*key, load_plan, instance.network, keys, remarks);
  return keys;
}

void write_keys(JsonWriter& json, const Network& network, const Keys& keys) {
  Catalog catalog = keys.catalog;
  write_catalog(json, [&](CatalogFields& fields) { describe(fields, catalog); });
  if (!keys.standing) return;
  json.key("existing").open_object(JsonWriter::Layout::line_per_child);
  json.member("cost", keys.standing_cost);
  write_standing(json, network, *keys.standing);
  json.close();
}

}  // namespace wdmplan::step_cost
