#include "engine/models/lightpath/design_io.hpp"

#include <cmath>

#include "engine/schema/plan_writer.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::lightpath {
namespace {

constexpr auto kDevices = std::to_array<Named<bool>>({{"transponder", false}, {"muxponder", true}});

}  // namespace

void write_blueprint(JsonWriter& json, const Network& network, const Blueprint& blueprint,
                     const Spelling& spelling) {
  json.records("lightpaths", blueprint.lightpaths, [&](const Lightpath& lightpath) {
    write_ends(json, network, lightpath.from, lightpath.to);
    json.member(spelling.gbps_key, lightpath.gbps);
    if (spelling.has_devices) json.member("device", name_of(kDevices, lightpath.has_muxponders));
    json.member("count", lightpath.count);
    write_path(json, network, "path", lightpath.path);
    write_path(json, network, "backup", lightpath.backup);
  });
  if (spelling.has_paths) {
    json.records("routes", blueprint.routes,
                 [&](const Route& route) { write_route(json, network, route); });
    return;
  }
  json.records("routes", blueprint.chains, [&](const Chain& chain) {
    json.member("demand", static_cast<std::int64_t>(chain.demand.index()));
    json.member("amount", chain.amount);
    json.list("via", chain.via, JsonWriter::Layout::one_line,
              [&](NodeId node) { json.value(network.nodes[node].name); });
  });
}

Blueprint read_blueprint(const Value& root, DesignReader& reader, const Spelling& spelling) {
  Blueprint blueprint;
  for (const Value entry : root.at("lightpaths").items()) {
    blueprint.lightpaths.push_back(
        {reader.node(entry.at("from")), reader.node(entry.at("to")),
         entry.at(spelling.gbps_key).number(0, limits::kVolume),
         spelling.has_devices && entry.at("device").row_of(kDevices).value,
         reader.whole(entry.at("count"), Rule::amount), reader.path(entry.find("path")),
         reader.path(entry.find("backup"))});
  }
  for (const Value entry : root.at("routes").items()) {
    if (spelling.has_paths) {
      blueprint.routes.push_back(reader.route(entry));
      continue;
    }
    const Value amount = entry.at("amount");
    Chain& chain = blueprint.chains.emplace_back(
        Chain{reader.demand(entry.at("demand")), amount.number(-limits::kVolume, limits::kVolume)});
    if (!spelling.has_fractions) reader.whole(amount, Rule::amount);
    for (const Value node : entry.at("via").items()) chain.via.push_back(reader.node(node));
  }
  return blueprint;
}

void attach(Blueprint blueprint, Design& design) {
  design.routes = blueprint.routes;
  for (const Chain& chain : blueprint.chains)
    design.routes.push_back({chain.demand, std::llround(chain.amount)});
  design.details = std::move(blueprint);
}

}  // namespace wdmplan::lightpath
