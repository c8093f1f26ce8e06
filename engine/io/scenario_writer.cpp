#include "engine/io/scenario_writer.hpp"

#include <ostream>

#include "engine/document/value.hpp"
#include "engine/document/yaml.hpp"
#include "engine/models/registry.hpp"
#include "engine/schema/record_keys.hpp"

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

}  // namespace

void write_scenario(std::ostream& out, const ScenarioFile& file) {
  const Value root = file.document.root();
  for (const std::string_view key : model_kind(root.find("model")).scenario_keys()) {
    const auto value = root.find(key);
    if (value && key != "network" && key != "demands")
      out << key << ": " << yaml_flow(*value, {"existing", "start"}, key) << '\n';
  }
  const Instance& instance = file.scenario.instance;
  YamlWriter yaml(instance.network);
  write_yaml_network(out, yaml, instance.network);
  if (file.lack_of_demands) return;
  out << "demands:";
  if (are_all_pairs(instance.demands, instance.network.nodes.size())) {
    out << " all-pairs\n";
  } else {
    write_yaml_records(out, yaml, instance.network, instance.demands, "  ");
  }
}

}  // namespace wdmplan
