// Reads Net2Plan's .n2p. Version 1 has one physical topology, and identifies nodes by position.
// Later versions have layers of links and demands, and couple an upper layer's links to a lower
// layer's demands.

#include <fmt/core.h>

#include <set>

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
    if (const std::string& unit = layers_[traffic_].traffic_unit; !unit.empty())
      records.assume("its demands are in " + unit);
  }

  void visit(const Element& element) {
    fields_.reset(element.line);
    if (element.is("node", "network") || element.is("node", "physicalTopology")) {
      add_node(element);
    } else if (is_link(element) && layer_ == lowest_) {
      add_link(element);
    } else if (is_demand(element) && layer_ == traffic_) {
      fields_[Field::from] = element["ingressNodeId"];
      fields_[Field::to] = element["egressNodeId"];
      fields_[Field::amount] = either(element, "offeredTraffic", "offeredTrafficInErlangs");
      records_.add_demand(fields_);
    } else if (element.name == "layer") {
      ++layer_;
    } else if (element.is("link", "srg") && element["layerId"] == layers_[lowest_].id) {
      add_risk(either(element, "linkId", "id"));
    } else if (element.name == "srg") {
      for (const std::string_view link : split_at(element["links"], " ")) add_risk(link);
      ++risk_group_;
    }
  }

 private:
  void add_node(const Element& node) {
    fields_[Field::id] = node["id"].empty() ? std::to_string(records_.nodes.size()) : node["id"];
    fields_[Field::label] = trimmed(node["name"]);
    fields_[Field::x] = node["xCoord"];
    fields_[Field::y] = node["yCoord"];
    records_.add_node(fields_);
  }

  void add_link(const Element& link) {
    links_[std::string(link["id"])] = records_.links.size();
    fields_[Field::from] = link["originNodeId"];
    fields_[Field::to] = link["destinationNodeId"];
    fields_[Field::km] = either(link, "lengthInKm", "linkLengthInKm");
    records_.add_link(fields_);
  }

  void add_risk(std::string_view link_id) {
    const auto link = links_.find(link_id);
    if (link == links_.end() || link->second >= records_.links.size()) return;
    records_.links[link->second].link.risk_groups.push_back(fmt::format("srg{}", risk_group_));
  }

  std::vector<Layer> layers_;
  Records& records_;
  std::size_t lowest_ = 0;
  std::size_t traffic_ = 0;
  std::size_t layer_ = 0;
  int risk_group_ = 1;
  std::map<std::string, std::size_t, std::less<>> links_;  ///< Their records, by id.
  Fields fields_;
};

}  // namespace

void read_net2plan(std::string_view text, Records& records) {
  records.direction = Direction::one_way;
  Net2PlanReader reader(survey(text, records), records);
  xml::parse(text, records.name(), [&reader](const Element& element) { reader.visit(element); });
}

}  // namespace wdmplan::formats
