#include "engine/models/ip_over_wdm/config.hpp"

#include <fmt/core.h>

#include "engine/core/model.hpp"
#include "engine/schema/catalog_fields.hpp"
#include "engine/schema/requirements.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::ip_over_wdm {
namespace {

void describe(CatalogFields& fields, Catalog& catalog) {
  constexpr std::int64_t kMany = 100'000;
  fields.count("wavelengths", catalog.wavelengths, 1, limits::kWavelengths);
  fields.number("reach_km", catalog.reach_km, 0.001, limits::kKm);
  fields.list("circuits", catalog.circuits, [](CatalogFields& entry, Circuit& circuit) {
    entry.number("gbps", circuit.gbps, 1, limits::kGbps);
    entry.number("switching", circuit.switching, 0, limits::kGbps);
    entry.count("ports_per_slot", circuit.ports_per_slot, 1, 1000);
    entry.price("transponder", circuit.transponder);
    entry.price("transceiver", circuit.transceiver);
  });
  fields.list("routers", catalog.routers, [](CatalogFields& entry, Router& router) {
    entry.text("name", router.name);
    entry.count("slots_per_chassis", router.slots_per_chassis, 1, kMany);
    entry.count("max_chassis", router.max_chassis, 1, kMany);
    entry.number("gbps_per_slot", router.gbps_per_slot, 1, limits::kGbps);
    entry.price("chassis", router.chassis);
    entry.price("slot", router.slot);
    entry.price("multichassis", router.multichassis);
  });
  fields.list("optical_nodes", catalog.optical_nodes, [](CatalogFields& entry, OpticalNode& node) {
    entry.text("name", node.name);
    entry.count("fibers", node.fibers, 1, limits::kFibersAtANode);
    entry.count("add_drop", node.add_drop, 0, limits::kFiberSize);
    entry.price("cost", node.cost);
  });
  fields.map("fiber", [&fiber = catalog.fiber](CatalogFields& map) {
    map.price("amplifier", fiber.amplifier);
    map.number("span_km", fiber.span_km, 1, limits::kKm);
    map.price("equalizer", fiber.equalizer);
    map.count("amplifiers_per_equalizer", fiber.amplifiers_per_equalizer, 1, kMany);
    map.price("per_km", fiber.per_km);
  });
  fields.price("edge_port_10g", catalog.edge_port_10g);
}

std::vector<double> read_speeds(const Value& root, const Catalog& catalog,
                                Diagnostics& diagnostics) {
  std::vector<double> offered;
  offered.reserve(catalog.circuits.size());
  for (const Circuit& circuit : catalog.circuits) offered.push_back(circuit.gbps);
  if (!root.has("circuits")) {
    diagnostics.assumptions.push_back(fmt::format("`circuits` is [{:g}]", offered.front()));
    return {offered.front()};
  }
  const Value key = root.at("circuits");
  std::vector<double> speeds;
  const auto read = [&](const Value& value) {
    const double gbps = value.positive_number(limits::kGbps);
    if (std::ranges::count(offered, gbps) == 0)
      value.reject("among the catalog's speeds, " + listed_numbers(offered));
    if (std::ranges::count(speeds, gbps) == 0) speeds.push_back(gbps);
  };
  if (key.is_scalar()) {
    read(key);
  } else {
    for (const Value value : key.items()) read(value);
  }
  if (speeds.empty() || speeds.size() > 2) key.fail("`circuits` must list one or two speeds");
  return speeds;
}

}  // namespace

Problem ModelConfig::problem(const Instance& instance) const {
  return make_problem<Problem>(instance, catalog, speeds, architecture);
}

ModelConfig read_config(const Value& root, const Instance& instance, Diagnostics& diagnostics) {
  ModelConfig config;
  config.architecture = read_architecture(root, kArchitectures, diagnostics);
  if (instance.protection != Protection::none)
    root.at("protection").reject("none, as this model leaves protection to the IP layer");
  refuse_pins(root, instance, "IP flow splits freely");
  read_catalog(root, [&](CatalogFields& fields) { describe(fields, config.catalog); }, diagnostics);
  require_distinct(root, "circuits", config.catalog.circuits, &Circuit::gbps, "gbps");
  config.speeds = read_speeds(root, config.catalog, diagnostics);
  require_lengths(instance.network, root.at("network"), "the ip-over-wdm model", diagnostics);
  question_volumes(
      instance.demands,
      config.catalog.wavelengths * static_cast<Amount>(std::ranges::max(config.speeds)), "Gbit/s",
      diagnostics);
  return config;
}

void write_config(JsonWriter& json, const ModelConfig& config) {
  json.list("circuits", config.speeds, JsonWriter::Layout::one_line,
            [&](double gbps) { json.value(gbps); });
  Catalog catalog = config.catalog;
  write_catalog(json, [&](CatalogFields& fields) { describe(fields, catalog); });
}

}  // namespace wdmplan::ip_over_wdm
