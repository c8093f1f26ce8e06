#include "engine/formats/tables.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "engine/formats/gnpy_services.hpp"
#include "engine/formats/gnpy_workbook.hpp"
#include "engine/formats/table_reader.hpp"

namespace wdmplan::formats {
namespace {

using Kind = Table::Kind;

constexpr auto kTitles = std::to_array<Named<Kind>>({{"node", Kind::nodes},
                                                     {"site", Kind::nodes},
                                                     {"link", Kind::links},
                                                     {"edge", Kind::links},
                                                     {"fiber", Kind::links},
                                                     {"fibre", Kind::links},
                                                     {"span", Kind::links},
                                                     {"demand", Kind::demands},
                                                     {"traffic", Kind::demands},
                                                     {"service", Kind::demands}});

std::optional<Kind> kind_by_title(const Sheet& sheet) {
  const std::string title = squashed(sheet.title);
  for (const auto& [word, kind] : kTitles) {
    if (title.starts_with(word)) return kind;
  }
  return std::nullopt;
}

/// Tests whether a matrix may hold traffic: a matrix of distances, say, has the same form.
bool may_be_traffic(const Table& matrix) {
  const std::string words = squashed(matrix.sheet.title + matrix.header[matrix.label_column]);
  return std::ranges::none_of(std::array{"dist", "km", "latency", "delay", "cost"},
                              [&](const char* word) { return words.find(word) != words.npos; });
}

/// Scores how likely a table is to be the one of the given kind; 0 if it cannot be.
int fitness(const Table& table, Kind kind, const ReadOptions& options) {
  const Kind asked = options.role == Role::network ? Kind::links : Kind::demands;
  const bool is_of_kind =
      table.kind == kind || (table.kind == Kind::matrix && kind == Kind::demands);
  if (!is_of_kind && (table.kind != Kind::pairs || kind == Kind::nodes)) return 0;
  if (table.sheet.title == options.sheet) return kind == asked ? 4 : 0;
  if (const auto titled = kind_by_title(table.sheet)) return titled == kind ? 3 : 0;
  if (table.kind == Kind::matrix && !may_be_traffic(table)) return 0;
  return is_of_kind ? 2 : kind == asked ? 1 : 0;
}

std::optional<Table> choose(const std::vector<Table>& tables, Kind kind, const Records& records) {
  const auto score = [&](const Table& table) { return fitness(table, kind, records.options()); };
  const auto best = std::ranges::max_element(tables, {}, score);
  if (best == tables.end() || score(*best) == 0) return std::nullopt;
  const auto alternative = std::ranges::find(best + 1, tables.end(), score(*best), score);
  if (alternative != tables.end()) {
    const bool is_asked = kind == Kind::links || records.options().role == Role::demands;
    // A network file's own demands may never be used, so an ambiguity about them is not an error.
    if (!is_asked && kind == Kind::demands) return std::nullopt;
    records.fail(0, fmt::format("the sheets {} and {} hold the same kind of table; {}",
                                in_quotes(best->sheet.title), in_quotes(alternative->sheet.title),
                                is_asked ? "choose one with `sheet`" : "keep one"));
  }
  Table table = *best;
  if (table.kind == Kind::pairs) table.kind = kind;
  return table;
}

std::vector<Table> find_tables(std::vector<Sheet> sheets, const Records& records) {
  const std::string& chosen = records.options().sheet;
  if (!chosen.empty() && std::ranges::count(sheets, chosen, &Sheet::title) == 0) {
    Words titles;
    for (const Sheet& sheet : sheets) titles.emplace_back(sheet.title);
    records.fail(0, "there is no sheet " + in_quotes(chosen) + "; " + suggest(chosen, titles));
  }
  std::vector<Table> tables;
  for (Sheet& sheet : sheets) {
    if (sheet.is_hidden && sheet.title != chosen) continue;
    const std::string place = sheet.place;
    const bool is_chosen = sheet.title == chosen;
    const std::optional<Kind> titled = kind_by_title(sheet);
    if (auto table = find_table(std::move(sheet), records.options(), titled == Kind::nodes)) {
      tables.push_back(std::move(*table));
    } else if (is_chosen) {
      throw InputError(place, "no header here names the two ends, as `from` and `to` do");
    }
  }
  return tables;
}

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

void read_workbook(std::vector<Sheet> sheets, Records& records) {
  const std::string name = records.name();
  Words titles;
  const std::vector<Sheet> all = sheets;
  const std::vector<Table> tables = find_tables(std::move(sheets), records);
  const bool is_network = records.options().role == Role::network;
  const std::optional<Table> nodes =
      is_network ? choose(tables, Kind::nodes, records) : std::nullopt;
  const std::optional<Table> links =
      is_network ? choose(tables, Kind::links, records) : std::nullopt;
  const std::optional<Table> demands = choose(tables, Kind::demands, records);

  if (links) {
    const std::vector<std::string> types =
        nodes ? read_rows(*nodes, records) : std::vector<std::string>();
    if (!nodes || !read_gnpy_links(*nodes, *links, types, records)) read_rows(*links, records);
    match_nodes_to_links(records);
  }
  if (demands) read_rows(*demands, records);
  if (demands) note_gnpy_services(*demands, records);
  if (demands && is_network && demands->kind == Kind::matrix && !kind_by_title(demands->sheet))
    records.warn(records.location(0),
                 "this matrix is taken as the traffic; if it is, call the sheet Demands");

  records.enter(name);
  for (const Sheet& sheet : all) {
    const auto is_it = [&sheet](const auto& table) {
      return table && table->sheet.title == sheet.title;
    };
    if (!is_network || is_it(nodes) || is_it(links) || is_it(demands)) continue;
    if (!kind_by_title(sheet) || sheet.is_hidden) {
      titles.emplace_back(sheet.title);
    } else {
      records.warn(
          records.location(0),
          fmt::format(
              "the sheet {} is not used, as its header is not known or another sheet is like it",
              in_quotes(sheet.title)));
    }
  }
  if (!titles.empty()) records.assume("sheets not used: " + listed(titles));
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
