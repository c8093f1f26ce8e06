#include "engine/schema/design_reader.hpp"

#include <fmt/core.h>

#include "engine/core/model.hpp"
#include "engine/support/number.hpp"

namespace wdmplan {
namespace {

std::string text_or_empty(const std::optional<Value>& value) {
  return std::string(value ? value->text() : "");
}

}  // namespace

Design DesignReader::read(const Value& root) {
  Design design;
  design.cost = root.at("cost").money();
  if (const auto total = root.find("total_cost")) design.total_cost = total->money();
  if (const auto bound = root.find("lower_bound")) design.lower_bound = bound->money();
  instance_.model->read_design(root, *this, design);
  if (const auto unrouted = root.find("unrouted")) {
    for (const Value entry : unrouted->items()) {
      design.unrouted.push_back({demand(entry.at("demand")),
                                 whole(entry.at("amount"), Rule::amount),
                                 text_or_empty(entry.find("reason"))});
    }
  }
  for (const Value entry : root.at("bill").items()) {
    design.bill.push_back({std::string(entry.at("item").text()), text_or_empty(entry.find("site")),
                           whole(entry.at("quantity"), Rule::bill), entry.at("unit_cost").money(),
                           text_or_empty(entry.find("type"))});
  }
  if (const auto notes = root.find("notes"); notes && notes->is_list()) {
    for (const Value note : notes->items()) design.notes.emplace_back(note.text());
  }
  return design;
}

Route DesignReader::route(const Value& entry) {
  return {demand(entry.at("demand")), whole(entry.at("amount"), Rule::amount),
          path(entry.find("path")), path(entry.find("backup"))};
}

DemandId DesignReader::demand(const Value& index) {
  const std::int64_t number = parse_integer(index.text()).value_or(-1);
  if (number >= 0 && number < std::ssize(instance_.demands)) return DemandId(number);
  fault(Rule::unknown_demand, index, "is no index into `demands`");
  return {};
}

NodeId DesignReader::node(const Value& id) {
  const auto node = names_.nodes.find(id);
  if (!node) fault(Rule::broken_path, id, "is no node of the network");
  return node.value_or(NodeId());
}

LinkId DesignReader::link(const Value& id) {
  const auto link = names_.links.find(id);
  if (!link) fault(Rule::broken_path, id, "is no link of the network");
  return link.value_or(LinkId());
}

Path DesignReader::path(const std::optional<Value>& list) {
  Path links;
  if (!list) return links;
  for (const Value id : list->items()) links.push_back(link(id));
  return links;
}

std::int64_t DesignReader::whole(const Value& value, Rule rule) {
  const auto number = parse_integer(value.text());
  if (!number) fault(rule, value, "is not a whole number");
  return number.value_or(0);
}

void DesignReader::fault(Rule rule, const Value& value, std::string_view cause) {
  faults_.push_back(
      {rule, fmt::format("{}: {} {}", value.place(), in_quotes(value.text()), cause)});
}

}  // namespace wdmplan
