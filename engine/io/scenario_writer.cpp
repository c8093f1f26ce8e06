#include "engine/io/scenario_writer.hpp"

#include <fmt/core.h>

#include <ostream>

#include "engine/document/value.hpp"
#include "engine/document/yaml.hpp"
#include "engine/models/registry.hpp"

namespace wdmplan {
namespace {

/// Some readers take 1e-05 for text.
std::string number(double value) {
  std::string text = fmt::format("{}", value);
  const std::size_t e = text.find('e');
  return e == text.npos || text.find('.') != text.npos ? text : text.insert(e, ".0");
}

class InstanceWriter {
 public:
  InstanceWriter(std::ostream& out, const Network& network) : out_(out), network_(network) {
    for (const Node& node : network.nodes) nodes_.push_back(yaml_text(node.name));
  }

  void write_network() {
    out_ << "network:\n  nodes:\n";
    for (const NodeId id : network_.nodes.ids()) {
      const std::optional<Position>& at = network_.nodes[id].position;
      out_ << (at ? fmt::format("    - {{id: {}, lon: {}, lat: {}}}\n", nodes_[id], number(at->lon),
                                number(at->lat))
                  : fmt::format("    - {}\n", nodes_[id]));
    }
    out_ << (network_.links.empty() ? "  links: []\n" : "  links:\n");
    for (const Link& link : network_.links) {
      out_ << "    - {id: " << yaml_text(link.name) << ", from: " << nodes_[link.from]
           << ", to: " << nodes_[link.to];
      if (link.length) out_ << ", km: " << number(link.length->value());
      if (link.huts)
        out_ << ", huts: " << yaml_list(*link.huts, [](Km km) { return number(km.value()); });
      if (link.pmd) out_ << ", pmd: " << number(*link.pmd);
      if (!link.risk_groups.empty()) out_ << ", srlg: " << yaml_list(link.risk_groups, yaml_text);
      out_ << "}\n";
    }
  }

  void write_demands(const PerDemand<Demand>& demands) {
    if (are_all_pairs(demands)) {
      out_ << "demands: all-pairs\n";
      return;
    }
    out_ << (demands.empty() ? "demands: []\n" : "demands:\n");
    const auto link_name = [this](LinkId link) { return yaml_text(network_.links[link].name); };
    for (const Demand& demand : demands) {
      out_ << "  - {from: " << nodes_[demand.from] << ", to: " << nodes_[demand.to]
           << ", amount: " << std::to_string(demand.amount);
      if (demand.rate) out_ << ", rate: " << number(*demand.rate);
      if (demand.is_opaque) out_ << ", opaque: true";
      if (!demand.path.empty()) out_ << ", path: " << yaml_list(demand.path, link_name);
      if (!demand.backup.empty()) out_ << ", backup: " << yaml_list(demand.backup, link_name);
      out_ << "}\n";
    }
  }

 private:
  [[nodiscard]] bool are_all_pairs(const PerDemand<Demand>& demands) const {
    const std::size_t nodes = nodes_.size();
    if (demands.size() != nodes * (nodes - 1) / 2) return false;
    auto demand = demands.begin();
    for (std::size_t from = 0; from < nodes; ++from) {
      for (std::size_t to = from + 1; to < nodes; ++to) {
        if (*demand++ != Demand{NodeId(from), NodeId(to)}) return false;
      }
    }
    return true;
  }

  std::ostream& out_;
  const Network& network_;
  PerNode<std::string> nodes_;
};

}  // namespace

void write_scenario(std::ostream& out, const ScenarioFile& file) {
  const Value root = file.document.root();
  for (const std::string_view key : model_kind(root.find("model")).scenario_keys()) {
    const auto value = root.find(key);
    if (value && key != "network" && key != "demands")
      out << key << ": " << yaml_flow(*value, {"existing", "start"}, key) << '\n';
  }
  const Instance& instance = file.scenario.instance;
  InstanceWriter writer(out, instance.network);
  writer.write_network();
  if (!file.lack_of_demands) writer.write_demands(instance.demands);
}

}  // namespace wdmplan
