#include "engine/models/line/existing_io.hpp"

#include <fmt/core.h>

#include "cost/models/line/bill.hpp"
#include "engine/models/line/model.hpp"
#include "engine/schema/existing.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::line {
namespace {

void read_link(const ExistingRecord& record, const Network& network, const Sites& sites,
               LinkId link, const Value& entry, bool is_reversed, ExistingEquipment& existing) {
  const auto hut_at = [&](const Value& value) {
    double km = value.number(0, limits::kKm);
    if (is_reversed) km = network.links[link].length->value() - km;
    const std::optional<Stop> hut = sites.hut_at(link, km);
    if (!hut) {
      record.fail(fmt::format("equipment stands at km {:g} of link {}, which has no hut there", km,
                              in_quotes(network.links[link].name)));
    }
    return *hut;
  };
  existing.link_capacity[link] = ExistingRecord::count(entry, "capacity");
  Huts& huts = existing.huts[link].emplace();
  for (const Value km : entry.at("amplifiers").items()) huts.push_back(hut_at(km));
  std::ranges::sort(huts);
  if (std::ranges::adjacent_find(huts) != huts.end()) entry.fail("an amplifier is listed twice");

  const auto regenerating = entry.find("huts");
  if (!regenerating) return;
  for (const Value hut : regenerating->items()) {
    hut.allow_keys({"km", "regenerators", "capacity"});
    const SiteId site = sites.of(link, hut_at(hut.at("km")));
    existing.regenerators[site] = ExistingRecord::count(hut, "regenerators");
    existing.hut_capacity[site] = ExistingRecord::count(hut, "capacity");
  }
}

}  // namespace

void read_existing(const Value& key, PlanLoader load_plan, const Network& network,
                   ModelConfig& config, Diagnostics& diagnostics) {
  const ExistingRecord record(key, kName, load_plan, [](JsonWriter& json, const Plan& old) {
    const Problem problem = config_of(old.instance).problem(old.instance);
    write_existing(json, old.instance.network, existing_after(problem, solution_of(old.design)));
  });
  const Sites sites(network);
  ExistingEquipment& existing = config.existing.emplace(network);
  config.existing_cost = record.cost(diagnostics);
  record.for_each_node(
      network, {"terminals", "regenerators"}, diagnostics, [&](NodeId node, const Value& entry) {
        existing.terminals[node] = ExistingRecord::count(entry, "terminals");
        existing.regenerators[Sites::of(node)] = ExistingRecord::count(entry, "regenerators");
      });
  record.for_each_link(network, {"capacity", "amplifiers", "huts"}, diagnostics,
                       [&](LinkId link, const Value& entry, bool is_reversed) {
                         read_link(record, network, sites, link, entry, is_reversed, existing);
                       });
}

void write_existing(JsonWriter& json, const Network& network, const ExistingEquipment& existing) {
  using enum JsonWriter::Layout;
  const Sites sites(network);
  json.key("nodes").open_list(line_per_child);
  for (const NodeId node : network.nodes.ids()) {
    if (existing.terminals[node] + existing.regenerators[Sites::of(node)] == 0) continue;
    ExistingRecord::open_entry(json, network, node);
    json.member("terminals", existing.terminals[node]);
    json.member("regenerators", existing.regenerators[Sites::of(node)]);
    json.close();
  }
  json.close();

  json.key("links").open_list(line_per_child);
  for (const LinkId link : network.links.ids()) {
    if (!existing.huts[link]) continue;
    ExistingRecord::open_entry(json, network, link);
    json.member("capacity", existing.link_capacity[link]);
    json.list("amplifiers", *existing.huts[link], one_line,
              [&](Stop hut) { json.value(sites.km(link, hut)); });
    json.list("huts", *existing.huts[link], one_line, [&](Stop hut) {
      const SiteId site = sites.of(link, hut);
      if (existing.regenerators[site] + existing.hut_capacity[site] == 0) return;
      json.open_object();
      json.member("km", sites.km(link, hut));
      json.member("regenerators", existing.regenerators[site]);
      json.member("capacity", existing.hut_capacity[site]);
      json.close();
    });
    json.close();
  }
  json.close();
}

}  // namespace wdmplan::line
