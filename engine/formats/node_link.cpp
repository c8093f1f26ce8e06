// Reads the node-link JSON of NetworkX.

#include "engine/formats/readers.hpp"

namespace wdmplan::formats {
namespace {

std::optional<Value> edges_of(const Value& root) {
  return root.has("edges") ? root.find("edges") : root.find("links");
}

void read_attributes(const Value& item, Fields& fields, Records& records) {
  fields.reset(item.line());
  for (const auto& [name, value] : item.members()) {
    // Python writes a missing number as NaN.
    if (value.is_scalar() && value.text() != "NaN")
      records.set_attribute(fields, name, value.text());
    if (!value.is_list() || (name != "huts" && name != "srlg")) continue;
    std::string texts;
    for (const Value entry : value.items()) (texts += entry.text()) += ';';
    records.set_attribute(fields, name, texts);
  }
}

void read_node(const Value& node, Fields& fields, Records& records) {
  read_attributes(node, fields, records);
  fields[Field::id] = node.at("id").name();
  if (const auto pos = node.find("pos"); pos && pos->is_list()) {
    Words numbers;
    for (const Value number : pos->items()) numbers.push_back(number.text());
    if (numbers.size() < 2) pos->reject("[x, y]");
    fields[Field::x] = numbers[0];
    fields[Field::y] = numbers[1];
  }
  records.add_node(fields);
}

/// TopoHub keeps SNDlib's demands as `graph.demands[from][to]`.
void read_demands(const Value& root, Records& records) {
  const auto graph = root.find("graph");
  const auto demands = graph && graph->is_map() ? graph->find("demands") : std::nullopt;
  if (!demands || !demands->is_map()) return;
  Fields fields;
  for (const auto& [from, row] : demands->members()) {
    for (const auto& [to, amount] : row.members()) {
      fields.line = amount.line();
      fields[Field::from] = from;
      fields[Field::to] = to;
      fields[Field::amount] = amount.text();
      records.add_demand(fields);
    }
  }
}

}  // namespace

bool is_node_link(const Value& root) {
  const std::optional<Value> edges = edges_of(root);
  if (!root.has("nodes") || !edges || !edges->is_list()) return false;
  if (root.has("directed") || root.has("multigraph")) return true;
  const Value::Items items = edges->items();
  return items.begin() != items.end() && (*items.begin()).is_map() &&
         (*items.begin()).has("source");
}

void read_node_link(const Value& root, Records& records) {
  if (const auto directed = root.find("directed"); directed && directed->boolean())
    records.direction = Direction::one_way;
  Fields fields;
  for (const Value node : root.at("nodes").items()) read_node(node, fields, records);
  read_demands(root, records);
  if (records.options().role == Role::demands && !records.matrix.entries.empty()) return;
  for (const Value edge : edges_of(root)->items()) {
    read_attributes(edge, fields, records);
    if (const auto id = edge.find("id")) fields[Field::id] = id->name();
    fields[Field::from] = edge.at("source").name();
    fields[Field::to] = edge.at("target").name();
    records.add_edge(fields);
  }
}

}  // namespace wdmplan::formats
