#include "engine/formats/tables.hpp"

#include <unordered_set>

#include "engine/formats/gnpy_services.hpp"
#include "engine/formats/gnpy_workbook.hpp"
#include "engine/formats/sheet_choice.hpp"
#include "engine/formats/table_reader.hpp"

namespace wdmplan::formats {
namespace {

using Kind = Table::Kind;

}  // namespace

std::optional<Table> find_text_table(std::string_view text, const Records& records,
                                     bool expects_nodes) {
  std::optional<Table> best;
  for (Sheet& sheet : text_sheets(text, records.name())) {
    std::optional<Table> table = find_table(std::move(sheet), records.options(), expects_nodes);
    if (table && (!best || table->header.size() > best->header.size())) best = std::move(table);
  }
  return best;
}

void read_table(const Table& table, Records& records) {
  const bool is_network = records.options().role == Role::network;
  if (table.kind == Kind::nodes) {
    records.fail(0,
                 "this is a table of nodes; give it beside its links, as `network: {nodes: FILE, "
                 "links: FILE}`");
  }
  if (table.kind == Kind::pairs || (table.kind == Kind::links) == is_network)
    read_rows(table, records);
}

void read_workbook(const std::vector<Sheet>& sheets, Records& records) {
  const std::string name = records.name();
  const auto [nodes, links, demands] = choose_sheets(sheets, records);

  if (links) {
    const std::vector<std::string> types =
        nodes ? read_rows(*nodes, records) : std::vector<std::string>();
    if (!nodes || !read_gnpy_links(*nodes, *links, types, records)) read_rows(*links, records);
    match_nodes_to_links(records);
  }
  if (demands) read_rows(*demands, records);
  if (demands) note_gnpy_services(*demands, records);
  records.enter(name);
}

void match_nodes_to_links(Records& records) {
  std::unordered_set<std::string_view> ends;
  for (const LinkRecord& link : records.links) ends.insert({link.from, link.to});
  std::ptrdiff_t lead_of_names = 0;
  for (const NodeRecord& node : records.nodes)
    lead_of_names += (ends.contains(node.label) ? 1 : 0) - (ends.contains(node.key) ? 1 : 0);
  for (NodeRecord& node : records.nodes) {
    if (node.label.empty()) continue;
    if (lead_of_names > 0) std::swap(node.key, node.label);
    records.aliases.emplace_back(node.label, node.key);
    node.label.clear();
  }
}

}  // namespace wdmplan::formats
