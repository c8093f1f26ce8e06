#include "engine/io/scenario_writer.hpp"

#include <algorithm>
#include <filesystem>
#include <ostream>

#include "engine/core/vocabulary.hpp"
#include "engine/document/value.hpp"
#include "engine/document/yaml.hpp"
#include "engine/io/traffic.hpp"
#include "engine/models/registry.hpp"
#include "engine/schema/groups.hpp"
#include "engine/schema/plan_writer.hpp"
#include "engine/schema/record_keys.hpp"
#include "engine/support/number.hpp"

namespace wdmplan {
namespace {

/// Writes links or demands as the items of a block list.
template <class Records>
void write_yaml_records(std::ostream& out, YamlWriter& yaml, const Network& network,
                        const Records& records, std::string_view indent) {
  out << (records.empty() ? " []\n" : "\n");
  for (const auto& record : records) {
    yaml.open_object();
    write_keys(yaml, network, record);
    yaml.close();
    yaml.write_item(out, indent);
  }
}

void write_yaml_network(std::ostream& out, YamlWriter& yaml, const Network& network) {
  out << "network:\n  nodes:\n";
  for (const NodeId id : network.nodes.ids()) {
    if (const std::optional<Position>& position = network.nodes[id].position) {
      yaml.open_object();
      yaml.key("id").value(id);
      yaml.key("lon").value(position->lon);
      yaml.key("lat").value(position->lat);
      yaml.close();
    } else {
      yaml.value(id);
    }
    yaml.write_item(out, "    ");
  }
  out << "  links:";
  write_yaml_records(out, yaml, network, network.links, "    ");
}

/// Tests whether `all-pairs` would give exactly these demands, in this order.
bool are_all_pairs(const PerDemand<Demand>& demands, std::size_t nodes) {
  if (demands.size() != nodes * (nodes - 1) / 2) return false;
  auto demand = demands.begin();
  for (std::size_t from = 0; from < nodes; ++from) {
    for (std::size_t to = from + 1; to < nodes; ++to) {
      if (*demand++ != Demand{NodeId(from), NodeId(to)}) return false;
    }
  }
  return true;
}

/// The keys whose values are names of files.
const Words& path_keys() {
  static const Words keys{"existing", "start"};
  return keys;
}

/// Returns the keys that are written as they were given: all but the network, the demands and their
/// groups.
std::vector<std::pair<std::string_view, Value>> given_keys(const Value& root) {
  std::vector<std::pair<std::string_view, Value>> members;
  for (const std::string_view key : model_kind(root.find("model")).scenario_keys()) {
    if (key == "add_demands") continue;  // The demands that are written include the old ones.
    const auto value = root.find(key);
    if (value && key != "network" && key != "demands" && key != "groups")
      members.emplace_back(key, *value);
  }
  return members;
}

/// Returns the demands to write. Amounts in Gbit/s lose any `rate`, which would multiply them when
/// they are read back.
PerDemand<Demand> demands_to_write(const ScenarioFile& file) {
  PerDemand<Demand> demands = file.scenario.instance.demands;
  if (model_kind(file.document.root().find("model")).counts_gbps) {
    std::ranges::for_each(demands, turn_rate_into_tag);
  }
  return demands;
}

void write_json_scalar(JsonWriter& json, std::string_view key, const Value& value) {
  constexpr std::size_t kExactDigits = 15;  // Of a double. A longer price stays text, and exact.
  const std::string_view text = value.text();
  if (std::ranges::count(path_keys(), key) > 0)
    return json.value(std::filesystem::absolute(value.path()).string());
  if (key == "id" || key == "name" || key == "from" || key == "to") return json.value(text);
  if (text == "true" || text == "false") return json.boolean(text == "true");
  if (const auto integer = parse_integer(text)) return json.value(*integer);
  const auto number = parse_number(text);
  if (number && text.size() <= kExactDigits) return json.value(*number);
  json.value(text);
}

void write_json_value(JsonWriter& json, std::string_view key, const Value& value) {
  if (value.is_null()) return json.value(std::optional<double>());
  if (value.is_scalar()) return write_json_scalar(json, key, value);
  if (value.is_list()) {
    json.open_list();
    for (const Value item : value.items()) write_json_value(json, "", item);
  } else {
    json.open_object();
    for (const auto& [name, member] : value.members())
      write_json_value(json.key(name), name, member);
  }
  json.close();
}

}  // namespace

void write_yaml_groups(std::ostream& out, const PerDemand<Demand>& demands) {
  const auto groups = groups_of(demands);
  if (!groups.empty()) out << "groups:\n";
  for (const auto& [name, kind] : groups)
    out << "  " << yaml_text(name) << ": " << name_of(kProtections, kind) << '\n';
}

void write_scenario(std::ostream& out, const ScenarioFile& file) {
  for (const auto& [key, value] : given_keys(file.document.root()))
    out << key << ": " << yaml_flow(value, path_keys(), key) << '\n';
  const Network& network = file.scenario.instance.network;
  YamlWriter yaml(network);
  write_yaml_network(out, yaml, network);
  if (file.lack_of_demands) return;
  const PerDemand<Demand> demands = demands_to_write(file);
  write_yaml_groups(out, demands);
  out << "demands:";
  if (are_all_pairs(demands, network.nodes.size())) {
    out << " all-pairs\n";
  } else {
    write_yaml_records(out, yaml, network, demands, "  ");
  }
}

void write_scenario_json(std::ostream& out, const ScenarioFile& file) {
  JsonWriter json(out);
  json.open_object(JsonWriter::Layout::line_per_child);
  for (const auto& [key, value] : given_keys(file.document.root()))
    write_json_value(json.key(key), key, value);
  const Network& network = file.scenario.instance.network;
  write_network(json, network);
  if (!file.lack_of_demands) {
    const PerDemand<Demand> demands = demands_to_write(file);
    write_groups(json, demands);
    json.records("demands", demands,
                 [&](const Demand& demand) { write_keys(json, network, demand); });
  }
  json.close();
}

}  // namespace wdmplan
