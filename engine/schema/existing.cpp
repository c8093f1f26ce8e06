#include "engine/schema/existing.hpp"

#include <fmt/core.h>

#include <sstream>
#include <utility>

#include "engine/core/model.hpp"
#include "engine/document/json.hpp"
#include "engine/schema/saved_names.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/unicode.hpp"

namespace wdmplan {

ExistingRecord::ExistingRecord(const Value& key, std::string_view model, PlanLoader load_plan,
                               const WriteExisting& write_existing)
    : key_(key) {
  if (!key.is_scalar()) {
    key.allow_keys({"cost", "nodes", "links"});
    return;
  }
  const Plan plan = load_plan(key, model);
  std::ostringstream text;
  JsonWriter json(text);
  json.open_object();
  json.member("cost", plan.design.cost + plan.instance.model->existing_cost().value_or(Money()));
  write_existing(json, plan);
  json.close();
  derived_ = parse_json(text.str(), Origin::of_file(key.path()));
}

Money ExistingRecord::cost(Diagnostics& diagnostics) const {
  const auto cost = record().find("cost");
  return cost ? cost->price(diagnostics) : Money();
}

template <class Id, class Item, class Visit>
void ExistingRecord::match(std::string_view list, const IdVector<Id, Item>& items,
                           const Words& keys, Diagnostics& diagnostics, const Visit& visit) const {
  const auto entries = record().find(list);
  if (!entries) return;
  const SavedNames<Id> ids(items);
  IdVector<Id, char> is_listed(items.size());
  Words gone;
  for (const Value entry : entries->items()) {
    entry.allow_keys(keys);
    const std::string_view name = entry.at("id").name();
    const auto found = ids.find(name);
    if (!found) {
      gone.push_back(name);
    } else if (std::exchange(is_listed[*found], 1) != 0) {
      entry.fail(in_quotes(name) + " is listed twice in `existing`");
    } else {
      visit(*found, entry);
    }
  }
  if (gone.empty()) return;
  diagnostics.warnings.push_back(
      fmt::format("{}: equipment stands at {} that this network lacks, and cannot be used: {}",
                  key_.place(), list, listed(gone)));
}

void ExistingRecord::for_each_node(const Network& network, const Words& keys,
                                   Diagnostics& diagnostics,
                                   const std::function<void(NodeId, const Value&)>& visit) const {
  Words all = keys;
  all.emplace_back("id");
  match("nodes", network.nodes, all, diagnostics, visit);
}

void ExistingRecord::for_each_link(
    const Network& network, const Words& keys, Diagnostics& diagnostics,
    const std::function<void(LinkId, const Value&, bool)>& visit) const {
  Words all = keys;
  all.insert(all.end(), {"id", "from", "to"});
  match("links", network.links, all, diagnostics, [&](LinkId id, const Value& entry) {
    const Link& link = network.links[id];
    const auto names = [&](std::string_view key, NodeId node) {
      return !entry.find(key) ||
             canonical_name(entry.at(key).text()) == canonical_name(network.nodes[node].name);
    };
    const auto joins = [&](NodeId from, NodeId to) {
      return names("from", from) && names("to", to);
    };
    if (!joins(link.from, link.to) && !joins(link.to, link.from)) {
      fail(fmt::format("link {} had other ends when it was equipped; give the new link another id",
                       in_quotes(link.name)));
    }
    visit(id, entry, !joins(link.from, link.to));
  });
}

std::int64_t ExistingRecord::count(const Value& entry, std::string_view key) {
  const auto value = entry.find(key);
  return value ? value->integer(0, 1000 * limits::kAmount) : 0;
}

void ExistingRecord::open_entry(JsonWriter& json, const Network& network, NodeId node) {
  json.open_object();
  json.member("id", network.nodes[node].name);
}

void ExistingRecord::open_entry(JsonWriter& json, const Network& network, LinkId link) {
  json.open_object();
  json.member("id", network.links[link].name);
  json.member("from", network.nodes[network.links[link].from].name);
  json.member("to", network.nodes[network.links[link].to].name);
}

}  // namespace wdmplan
