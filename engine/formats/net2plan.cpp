// Reads Net2Plan's .n2p. Version 1 has one physical topology, and identifies nodes by position.
// Later versions have layers of links and demands, and couple an upper layer's links to a lower
// layer's demands.

#include <fmt/core.h>

#include <set>

#include "engine/formats/net2plan_risks.hpp"
#include "engine/formats/readers.hpp"
#include "engine/formats/xml.hpp"

namespace wdmplan::formats {
namespace {

using xml::Element;

bool is_link(const Element& element) {
  return element.name == "link" && !element["originNodeId"].empty();
}

bool is_demand(const Element& element) {
  return element.name == "demand" || element.name == "demandEntry";
}

std::string_view either(const Element& element, std::string_view name, std::string_view old_name) {
  return element[name].empty() ? element[old_name] : element[name];
}

struct Layer {
  std::string id;
  std::string name;
  std::string traffic_unit;
  bool has_links = false;
  bool has_demands = false;
  bool is_upper = false;
};

/// Lists the layers in file order. The last entry holds whatever follows the last `layer` element.
std::vector<Layer> survey(std::string_view text, const Records& records) {
  std::vector<Layer> layers(1);
  std::map<std::string, std::size_t, std::less<>> layer_of_link;
  std::set<std::string, std::less<>> upper_ids;
  xml::parse(text, records.name(), [&](const Element& element) {
    Layer& layer = layers.back();
    layer.has_demands = layer.has_demands || is_demand(element);
    if (is_link(element)) {
      layer.has_links = true;
      layer_of_link[std::string(element["id"])] = layers.size() - 1;
    } else if (element.name == "layer") {
      layer.id = element["id"];
      layer.name = element["name"];
      layer.traffic_unit = element["demandTrafficUnitsName"];
      layers.emplace_back();
    } else if (!element["upperLayerId"].empty()) {
      upper_ids.emplace(element["upperLayerId"]);
    } else if (element.name.starts_with("layerCoupling")) {
      for (const auto id :
           split_at(either(element, "upperLayerLinkId", "upperLayerLinkIds"), " ")) {
        if (const auto link = layer_of_link.find(id); link != layer_of_link.end())
          layers[link->second].is_upper = true;
      }
    }
  });
  for (Layer& layer : layers) layer.is_upper = layer.is_upper || upper_ids.contains(layer.id);
  return layers;
}

class Net2PlanReader {
 public:
  Net2PlanReader(std::vector<Layer> layers, Records& records)
      : layers_(std::move(layers)), records_(records) {
    const auto height = [](const Layer& layer) {
      return std::tuple(!layer.has_links, layer.is_upper,
                        lower_case(layer.name).find("wdm") == std::string::npos);
    };
    lowest_ = std::ranges::min_element(layers_, {}, height) - layers_.begin();
    traffic_ = layers_[lowest_].has_demands
                   ? lowest_
                   : std::ranges::max_element(layers_, {}, &Layer::has_demands) - layers_.begin();
    if (std::ranges::count_if(
            layers_, [](const Layer& one) { return one.has_links || one.has_demands; }) > 1) {
      records.assume(fmt::format("the links are those of the layer {}, and the demands those of {}",
                                 in_quotes(layers_[lowest_].name),
                                 in_quotes(layers_[traffic_].name)));
    }
    const std::string& unit = layers_[traffic_].traffic_unit;
    if (!unit.empty()) records.assume("its demands are in " + unit);
    records.matrix.is_in_gbps = heading_for(Field::amount, unit).factor == 1.0;
    records.matrix.may_match_by_position = true;
  }

  void visit(const Element& element) {
    fields_.reset(element.line);
    if (element.is("node", "network") || element.is("node", "physicalTopology")) {
      add_node(element);
    } else if (is_link(element)) {
      add_link(element);
    } else if (is_demand(element)) {
      add_demand(element);
    } else if (element.name == "layer") {
      ++layer_;
    } else if (element.name == "multicastDemand") {
      tally("ignored", "multicast demand", "");
    } else if ((element.name == "route" || element.name == "protectionSegment") &&
               layer_ == traffic_) {
      tally("ignored", "route", "; every demand is routed afresh");
    } else {
      risks_.visit(element, layers_[lowest_].id);
    }
  }

  void finish() { risks_.apply(links_, records_); }

 private:
  void tally(std::string_view before, std::string_view noun, std::string_view after) {
    records_.tally(records_.location(fields_.line), before, noun, after);
  }

  void warn_if_down(const Element& element) {
    if (element["isUp"] == "false" && records_.options().role == Role::network)
      tally("the file marks", element.name, " as down, which is ignored");
  }

  [[nodiscard]] bool ends_at_placeholder() const {
    return placeholders_.contains(fields_[Field::from]) ||
           placeholders_.contains(fields_[Field::to]);
  }

  void add_node(const Element& node) {
    const std::string id = node["id"].empty()
                               ? std::to_string(records_.nodes.size() + placeholders_.size())
                               : std::string(node["id"]);
    if (node["name"].starts_with("ANYCASTORIGIN") ||
        node["name"].starts_with("ANYCASTDESTINATION")) {
      if (placeholders_.empty())
        records_.assume("its anycast nodes are placeholders, and are left out");
      placeholders_.insert(id);
      return;
    }
    fields_[Field::id] = id;
    fields_[Field::label] = trimmed(node["name"]);
    fields_[Field::x] = node["xCoord"];
    fields_[Field::y] = node["yCoord"];
    records_.add_node(fields_);
    // Matching by position needs every node, in the file's order.
    records_.matrix_name(id, node.line, "a node's id");
    warn_if_down(node);
  }

  void add_link(const Element& link) {
    const std::string id =
        link["id"].empty() ? std::to_string(links_.size()) : std::string(link["id"]);
    std::optional<std::size_t>& index = links_[id];
    fields_[Field::from] = link["originNodeId"];
    fields_[Field::to] = link["destinationNodeId"];
    if (layer_ != lowest_ || ends_at_placeholder() || records_.options().role == Role::demands)
      return;
    fields_[Field::km] = either(link, "lengthInKm", "linkLengthInKm");
    index = records_.links.size();
    records_.add_link(fields_);
    if (const std::string pair(link["bidirectionalPairId"]); !pair.empty() && pair != "-1")
      records_.links.back().pair_id = std::min(id, pair);
    warn_if_down(link);
  }

  void add_demand(const Element& demand) {
    fields_[Field::from] = demand["ingressNodeId"];
    fields_[Field::to] = demand["egressNodeId"];
    fields_[Field::amount] = either(demand, "offeredTraffic", "offeredTrafficInErlangs");
    if (layer_ != traffic_) {
      tally("ignored", "demand", " outside the layer " + in_quotes(layers_[traffic_].name));
    } else if (ends_at_placeholder()) {
      tally("ignored", "anycast demand", "; a demand needs two fixed ends");
    } else {
      records_.add_demand(fields_);
    }
  }

  std::vector<Layer> layers_;
  Records& records_;
  std::size_t lowest_ = 0;
  std::size_t traffic_ = 0;
  std::size_t layer_ = 0;
  std::set<std::string> placeholders_;  ///< The ids of the two nodes that stand for "any node".
  Net2PlanRisks::LinkIndexes links_;
  Net2PlanRisks risks_;
  Fields fields_;
};

}  // namespace

void read_net2plan(std::string_view text, Records& records) {
  records.direction = Direction::one_way;
  Net2PlanReader reader(survey(text, records), records);
  xml::parse(text, records.name(), [&reader](const Element& element) { reader.visit(element); });
  reader.finish();
}

}  // namespace wdmplan::formats
