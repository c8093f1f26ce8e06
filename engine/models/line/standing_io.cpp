#include "engine/models/line/standing_io.hpp"

#include <fmt/core.h>

#include "cost/models/line/bill.hpp"
#include "engine/models/line/model.hpp"
#include "engine/schema/existing.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::line {
namespace {

void read_link(const Existing& existing, const Network& network, const Sites& sites, LinkId link,
               const Value& entry, bool is_reversed, Standing& standing) {
  const auto hut_at = [&](const Value& value) {
    double km = value.number(0, limits::kKm);
    if (is_reversed) km = network.links[link].length->value() - km;
    const std::optional<Stop> hut = sites.hut_at(link, km);
    if (!hut) {
      existing.fail(fmt::format("equipment stands at km {:g} of link {}, which has no hut there",
                                km, in_quotes(network.links[link].name)));
    }
    return *hut;
  };
  standing.link_capacity[link] = Existing::count(entry, "capacity");
  Huts& huts = standing.huts[link].emplace();
  for (const Value km : entry.at("amplifiers").items()) huts.push_back(hut_at(km));
  std::ranges::sort(huts);
  if (std::ranges::adjacent_find(huts) != huts.end()) entry.fail("an amplifier is listed twice");

  const auto regenerating = entry.find("huts");
  if (!regenerating) return;
  for (const Value hut : regenerating->items()) {
    hut.allow_keys({"km", "regenerators", "capacity"});
    const SiteId site = sites.of(link, hut_at(hut.at("km")));
    standing.regenerators[site] = Existing::count(hut, "regenerators");
    standing.hut_capacity[site] = Existing::count(hut, "capacity");
  }
}

}  // namespace

void read_standing(const Value& key, PlanLoader load_plan, const Network& network, Keys& keys,
                   Remarks& remarks) {
  const Existing existing(key, kName, load_plan, [](JsonWriter& json, const Plan& old) {
    const Problem problem = keys_of(old.instance).problem(old.instance);
    write_standing(json, old.instance.network, standing_after(problem, blueprint_of(old.design)));
  });
  const Sites sites(network);
  Standing& standing = keys.standing.emplace(network);
  keys.standing_cost = existing.cost(remarks);
  existing.for_each_node(
      network, {"terminals", "regenerators"}, remarks, [&](NodeId node, const Value& entry) {
        standing.terminals[node] = Existing::count(entry, "terminals");
        standing.regenerators[Sites::of(node)] = Existing::count(entry, "regenerators");
      });
  existing.for_each_link(network, {"capacity", "amplifiers", "huts"}, remarks,
                         [&](LinkId link, const Value& entry, bool is_reversed) {
                           read_link(existing, network, sites, link, entry, is_reversed, standing);
                         });
}

void write_standing(JsonWriter& json, const Network& network, const Standing& standing) {
  using enum JsonWriter::Layout;
  const Sites sites(network);
  json.key("nodes").open_list(line_per_child);
  for (const NodeId node : network.nodes.ids()) {
    if (standing.terminals[node] + standing.regenerators[Sites::of(node)] == 0) continue;
    Existing::open_entry(json, network, node);
    json.member("terminals", standing.terminals[node]);
    json.member("regenerators", standing.regenerators[Sites::of(node)]);
    json.close();
  }
  json.close();

  json.key("links").open_list(line_per_child);
  for (const LinkId link : network.links.ids()) {
    if (!standing.huts[link]) continue;
    Existing::open_entry(json, network, link);
    json.member("capacity", standing.link_capacity[link]);
    json.list("amplifiers", *standing.huts[link], one_line,
              [&](Stop hut) { json.value(sites.km(link, hut)); });
    json.list("huts", *standing.huts[link], one_line, [&](Stop hut) {
      const SiteId site = sites.of(link, hut);
      if (standing.regenerators[site] + standing.hut_capacity[site] == 0) return;
      json.open_object();
      json.member("km", sites.km(link, hut));
      json.member("regenerators", standing.regenerators[site]);
      json.member("capacity", standing.hut_capacity[site]);
      json.close();
    });
    json.close();
  }
  json.close();
}

}  // namespace wdmplan::line
