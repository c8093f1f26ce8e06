// Reads the node-link JSON of NetworkX.

#include "engine/formats/attributes.hpp"
#include "engine/formats/readers.hpp"

namespace wdmplan::formats {
namespace {

std::optional<Value> edges_of(const Value& root) {
  return root.has("edges") ? root.find("edges") : root.find("links");
}

bool holds_nothing(const Value& value) {
  if (value.is_list()) return value.items().begin() == value.items().end();
  // Python writes a missing number as NaN.
  return value.is_map() ? value.members().empty() : value.is_null() || value.text() == "NaN";
}

void read_attributes(const Value& item, Fields& fields, AttributeReader& attributes) {
  fields.reset(item.line());
  for (const auto& [name, value] : item.members()) {
    if (holds_nothing(value)) continue;
    if (value.is_scalar()) {
      attributes.set(fields, name, value.text());
    } else if (value.is_list() && attributes.is_list(name)) {
      for (const Value entry : value.items()) attributes.append(fields, name, entry.text());
    } else {
      attributes.skip(name, value.line());
    }
  }
}

void read_node(const Value& node, Fields& fields, AttributeReader& attributes, Records& records) {
  read_attributes(node, fields, attributes);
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

/// Reads demands as `demands[from][to]`, which is how TopoHub keeps those of SNDlib.
void read_demand_map(const Value& demands, Records& records) {
  Fields fields;
  for (const auto& [from, row] : demands.members()) {
    if (!row.is_map()) {
      records.tally(records.location(row.line()), "ignored", "demand",
                    "; write them as {from: {to: amount}}");
      continue;
    }
    for (const auto& [to, amount] : row.members()) {
      fields.line = amount.line();
      fields[Field::from] = from;
      fields[Field::to] = to;
      fields[Field::amount] = amount.text();
      records.add_demand(fields);
    }
  }
}

/// Reads demands that are written like edges, or as [from, to, amount].
void read_demand_list(const Value& demands, Records& records) {
  AttributeReader attributes(records, Role::demands);
  Fields fields;
  for (const Value demand : demands.items()) {
    fields.reset(demand.line());
    if (demand.is_map()) {
      read_attributes(demand, fields, attributes);
      for (const auto& [name, value] : demand.members()) {
        const std::optional<Heading> end =
            value.is_scalar() ? classify(name, Role::demands) : std::nullopt;
        if (end && (end->field == Field::from || end->field == Field::to) &&
            fields[end->field].empty())
          fields[end->field] = value.text();
      }
    } else if (demand.is_list()) {
      Words texts;
      for (const Value item : demand.items()) texts.push_back(item.is_scalar() ? item.text() : "");
      if (texts.size() == 3)
        std::tie(fields[Field::from], fields[Field::to], fields[Field::amount]) =
            std::tie(texts[0], texts[1], texts[2]);
    }
    if (fields[Field::from].empty() || fields[Field::to].empty() || fields[Field::amount].empty()) {
      records.tally(records.location(fields.line), "ignored", "demand",
                    "; each needs a `source`, a `target` and an `amount`");
    } else {
      records.add_demand(fields);
    }
  }
}

/// Reads the `demands` of the root or of its `graph`, and passes over their other keys.
void read_graph_keys(const Value& graph, AttributeReader& attributes, Records& records) {
  for (const auto& [name, value] : graph.members()) {
    if (holds_nothing(value)) continue;
    if (name != "demands" || value.is_scalar() || !records.matrix.entries.empty()) {
      attributes.skip(name, value.line());
    } else {
      value.is_map() ? read_demand_map(value, records) : read_demand_list(value, records);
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
  AttributeReader attributes(records);
  Fields fields;
  for (const Value node : root.at("nodes").items()) read_node(node, fields, attributes, records);
  if (const auto graph = root.find("graph"); graph && graph->is_map())
    read_graph_keys(*graph, attributes, records);
  read_graph_keys(root, attributes, records);
  if (records.options().role == Role::demands && !records.matrix.entries.empty()) return;
  for (const Value edge : edges_of(root)->items()) {
    read_attributes(edge, fields, attributes);
    if (const auto id = edge.find("id")) fields[Field::id] = id->name();
    fields[Field::from] = edge.at("source").name();
    fields[Field::to] = edge.at("target").name();
    records.add_edge(fields);
  }
}

}  // namespace wdmplan::formats
