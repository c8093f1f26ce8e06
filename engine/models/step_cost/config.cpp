#include "engine/models/step_cost/config.hpp"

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

void write_existing(JsonWriter& json, const Network& network, const ExistingEquipment& existing) {
  json.key("nodes").open_list(JsonWriter::Layout::line_per_child);
  for (const NodeId node : network.nodes.ids()) {
    const auto [transponders, switches] = existing.nodes[node];
    if (transponders + switches == 0) continue;
    ExistingRecord::open_entry(json, network, node);
    json.member("transponders", transponders);
    json.member("protection_switches", switches);
    json.close();
  }
  json.close();
  json.key("links").open_list(JsonWriter::Layout::line_per_child);
  for (const LinkId link : network.links.ids()) {
    const auto [fibers, modules] = existing.links[link];
    if (fibers + modules == 0) continue;
    ExistingRecord::open_entry(json, network, link);
    json.member("fibers", fibers);
    json.member("modules", modules);
    json.close();
  }
  json.close();
}

void read_existing(const Value& key, PlanLoader load_plan, const Network& network,
                   ModelConfig& config, Diagnostics& diagnostics) {
  const ExistingRecord record(key, kName, load_plan, [](JsonWriter& json, const Plan& old) {
    const Problem problem = config_of(old.instance).problem(old.instance);
    write_existing(json, old.instance.network, existing_after(problem, old.design.routes));
  });
  ExistingEquipment& existing = config.existing.emplace(network);
  config.existing_cost = record.cost(diagnostics);
  record.for_each_node(network, {"transponders", "protection_switches"}, diagnostics,
                       [&](NodeId node, const Value& entry) {
                         existing.nodes[node] = {
                             ExistingRecord::count(entry, "transponders"),
                             ExistingRecord::count(entry, "protection_switches")};
                       });
  record.for_each_link(network, {"fibers", "modules"}, diagnostics,
                       [&](LinkId link, const Value& entry, bool /*is_reversed*/) {
                         existing.links[link] = {ExistingRecord::count(entry, "fibers"),
                                                 ExistingRecord::count(entry, "modules")};
                       });
}

}  // namespace

Problem ModelConfig::problem(const Instance& instance) const {
  return make_problem<Problem>(instance, catalog, instance.protection, existing);
}

ModelConfig read_config(const Value& root, const Instance& instance, PlanLoader load_plan,
                        Diagnostics& diagnostics) {
  ModelConfig config;
  read_catalog(root, [&](CatalogFields& fields) { describe(fields, config.catalog); }, diagnostics);
  if (config.catalog.fiber_per_km != Money())
    require_lengths(instance.network, root.at("catalog").at("fiber_per_km"), "`fiber_per_km`",
                    diagnostics);
  question_volumes(instance.demands, std::max(config.catalog.wavelengths, Catalog().wavelengths),
                   "wavelengths", diagnostics);
  if (const auto key = root.find("existing"))
    read_existing(*key, load_plan, instance.network, config, diagnostics);
  return config;
}

void write_config(JsonWriter& json, const Network& network, const ModelConfig& config) {
  Catalog catalog = config.catalog;
  write_catalog(json, [&](CatalogFields& fields) { describe(fields, catalog); });
  if (!config.existing) return;
  json.key("existing").open_object(JsonWriter::Layout::line_per_child);
  json.member("cost", config.existing_cost);
  write_existing(json, network, *config.existing);
  json.close();
}

}  // namespace wdmplan::step_cost
