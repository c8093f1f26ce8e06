#include <fmt/core.h>

#include "engine/formats/readers.hpp"
#include "engine/formats/xml.hpp"

namespace wdmplan::formats {

void read_sndlib_xml(std::string_view text, Records& records) {
  static constexpr auto kLeaves = std::to_array<Named<Field>>({{"x", Field::x},
                                                               {"y", Field::y},
                                                               {"source", Field::from},
                                                               {"target", Field::to},
                                                               {"demandValue", Field::amount}});
  records.direction = Direction::by_majority;
  Fields fields;
  xml::parse(text, records.name(), [&](const xml::Element& element) {
    const auto* leaf = std::ranges::find(kLeaves, element.name, &Named<Field>::name);
    if (leaf != kLeaves.end()) fields[leaf->value] = trimmed(element.text);
    if (element.is("unit", "meta"))
      records.assume(fmt::format("its demands are in {}", trimmed(element.text)));
    if (element.name == "nodes" && !element["coordinatesType"].empty()) {
      records.coordinates =
          element["coordinatesType"] == "geographical" ? Coordinates::degrees : Coordinates::planar;
    }

    const bool is_node = element.is("node", "nodes");
    const bool is_link = element.is("link", "links");
    if (!is_node && !is_link && !element.is("demand", "demands")) return;
    fields.line = element.line;
    fields[Field::id] = element["id"];
    is_node   ? records.add_node(fields)
    : is_link ? records.add_link(fields)
              : records.add_demand(fields);
    fields.reset(0);
  });
  if (!records.links.empty())
    records.assume("SNDlib's capacities, prices and path limits are not used");
}

}  // namespace wdmplan::formats
