// Detects a file's format from its content, and calls the reader for that format.

#include "engine/formats/recognise.hpp"

#include <fmt/core.h>

#include "engine/document/json.hpp"
#include "engine/document/yaml.hpp"
#include "engine/formats/matrix_header.hpp"
#include "engine/formats/readers.hpp"
#include "engine/formats/table_reader.hpp"
#include "engine/formats/tables.hpp"
#include "engine/formats/xml.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/text.hpp"

namespace wdmplan::formats {
namespace {

bool is_zip(std::string_view bytes) {
  return bytes.starts_with("PK\3\4");
}

void read_xml(std::string_view text, Records& records) {
  // Both SNDlib and Net2Plan call their root `network`.
  const xml::Outline outline = xml::outline(text, records.name());
  const auto has = [&outline](std::string_view name) { return outline.first_child == name; };
  if (outline.root == "graphml") return read_graphml(text, records);
  if (outline.root != "network") {
    records.fail(0, "this XML, whose root is " + in_quotes(outline.root) +
                        ", is not GraphML, SNDlib or Net2Plan");
  }
  if (has("networkStructure") || has("demands") || has("meta"))
    return read_sndlib_xml(text, records);
  read_net2plan(text, records);
}

/// Tests whether any line starts with a key that only a wdmplan scenario or network would have.
bool has_own_key(std::string_view text) {
  constexpr std::size_t kHead = 1 << 16;
  const std::string head = '\n' + std::string(text.substr(0, kHead));
  return std::ranges::any_of(std::array{"\nnetwork:", "\nnodes:", "\ndemands:", "\nmodel:"},
                             [&](const char* key) { return head.find(key) != head.npos; });
}

/// Counts the occurrences of `mark` between a key and the next key of a network or scenario.
std::int64_t count_under(std::string_view text, std::string_view key, std::string_view mark,
                         const Words& keys) {
  text.remove_prefix(std::min(text.find(key), text.size()));
  for (const std::string_view next : keys) text = text.substr(0, text.find(next, 1));
  std::int64_t count = 0;
  for (std::size_t at = 0; (at = text.find(mark, at)) != text.npos; ++at) ++count;
  return count;
}

/// Rejects a file that clearly exceeds the size limits, before parsing it takes time and memory.
void refuse_excess(const Content& content, bool is_json) {
  const Words keys = is_json ? Words{R"("nodes":)", R"("links":)",  R"("demands":)",
                                     R"("edges":)", R"("routes":)", R"("lightpaths":)"}
                             : Words{"nodes:", "links:", "demands:", "edges:"};
  const auto check = [&](std::size_t key, std::string_view mark, std::int64_t limit,
                         std::string_view noun) {
    if (std::ssize(content.data) > limit &&
        count_under(content.data, keys[key], mark, keys) > limit)
      throw InputError(content.origin.name, "this passes the limit of " + counted(limit, noun));
  };
  check(0, is_json ? R"("id":)" : " - ", limits::kNodes, "node");
  check(1, is_json ? R"("from":)" : "from:", limits::kLinks, "link");
  check(2, is_json ? R"("from":)" : "from:", limits::kDemands, "demand");
  for (const std::size_t key : {1, 3})
    check(key, is_json ? R"("source":)" : "source:", limits::kLinks, "link");
}

/// Removes the spaces and the comments of JavaScript that a text starts with.
std::string_view past_comments(std::string_view text) {
  for (text = trimmed(text); text.starts_with("//") || text.starts_with("/*");) {
    const std::string_view end = text[1] == '/' ? "\n" : "*/";
    const std::size_t at = text.find(end, 2);
    text = at == text.npos ? "" : trimmed(text.substr(at + end.size()));
  }
  return text;
}

/// Tests for such a comment outside the strings. YAML would read it as part of a key or a value.
bool has_json_comment(std::string_view text) {
  bool is_in_string = false;
  for (std::size_t i = 0; i + 1 < text.size(); ++i) {
    if (is_in_string && text[i] == '\\') {
      ++i;
    } else if (text[i] == '"') {
      is_in_string = !is_in_string;
    } else if (!is_in_string && text[i] == '/' && (text[i + 1] == '/' || text[i + 1] == '*') &&
               (i == 0 || text[i - 1] != ':')) {
      return true;
    }
  }
  return false;
}

bool starts_like_json(std::string_view text) {
  text = past_comments(text);
  if (!text.starts_with('{') && !text.starts_with('[')) return false;
  return past_comments(text.substr(1)).find_first_of("\"{") == 0;
}

/// Parses YAML or JSON. JSON is valid YAML, but its own parser is many times as fast.
Document parse_tree(const Content& content) {
  refuse_excess(content, starts_like_json(content.data));
  const bool is_called_json = lower_case(content.origin.name).ends_with(".json");
  std::exception_ptr as_json;
  try {
    if (is_called_json || starts_like_json(content.data))
      return parse_json(content.data, content.origin);
  } catch (const InputError&) {
    as_json = std::current_exception();
  }
  constexpr std::size_t kLongestSecondTry = 1 << 22;
  if (as_json && starts_like_json(content.data) &&
      (content.data.size() > kLongestSecondTry || has_json_comment(content.data)))
    std::rethrow_exception(as_json);
  try {
    return parse_yaml(content.data, content.origin);
  } catch (const InputError&) {
    if (as_json && (is_called_json || content.data.find('"') < content.data.find(':')))
      std::rethrow_exception(as_json);
    throw;
  }
}

bool is_foreign(const Value& root) {
  return root.is_map() && (is_gnpy(root) || is_node_link(root));
}

/// Tests whether the text can only be YAML or JSON.
bool is_tree(std::string_view text) {
  return !is_zip(text) && (starts_like_json(text) || has_own_key(text));
}

/// Tests whether the text is in a format other than YAML, JSON or a table.
bool has_own_syntax(std::string_view text) {
  return is_zip(text) || is_sndlib(text) || is_gml(text) || trimmed(text).starts_with('<');
}

bool try_other_formats(std::string_view text, Records& records) {
  if (is_zip(text)) {
    read_workbook(open_workbook(text, records.name()), records);
  } else if (is_sndlib(text)) {
    read_sndlib(text, records);
  } else if (is_gml(text)) {
    read_gml(text, records);
  } else if (trimmed(text).starts_with('<')) {
    read_xml(text, records);
  } else if (const std::optional<Table> table = find_text_table(text, records)) {
    read_table(*table, records);
  } else if (is_edge_list(text)) {
    read_edge_list(text, records);
  } else {
    return false;
  }
  return true;
}

/// Refuses a table whose header names one end and not the other.
void refuse_lone_end(const Content& content, const ReadOptions& options) {
  for (Sheet& sheet : text_sheets(content.data, content.origin.name)) {
    const Table table = nearest_header(std::move(sheet), options);
    if (table.has(Field::from) == table.has(Field::to) || table.header.size() < 2) continue;
    const bool has_from = table.surely_has(Field::from);
    if (!has_from && !table.surely_has(Field::to)) continue;
    throw InputError(
        place(content.origin.name, table.header_line),
        fmt::format("the header has no column for `{0}`; add one, or name it in `columns.{0}`",
                    has_from ? "to" : "from"));
  }
}

[[noreturn]] void refuse_unknown(const Content& content, const ReadOptions& options) {
  refuse_lone_end(content, options);
  if (const auto fault = fault_of_matrix(content.data, content.origin.name))
    throw InputError(content.origin.name, *fault);
  throw InputError(
      content.origin.name,
      "this is not a scenario, a table with a header such as `from,to,km`, an edge "
      "list, or a file of SNDlib, GML, GraphML, NetworkX, GNPy or Net2Plan; a table with "
      "other headers needs `columns`, and a matrix its nodes in the header and the first column");
}

}  // namespace

Content Content::of(std::string bytes, Origin origin, Diagnostics& diagnostics) {
  if (bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw InputError(origin.name, "this is an old or encrypted Excel file; save it as plain .xlsx");
  if (!is_zip(bytes)) bytes = decode_text(std::move(bytes), origin.name, diagnostics);
  if (trimmed(bytes).empty()) throw InputError(origin.name, "the file is empty");
  return {std::move(origin), std::move(bytes)};
}

bool Content::is_workbook() const {
  return is_zip(data);
}

std::optional<Document> read_own(const Content& content) {
  const std::string& text = content.data;
  if (!is_tree(text)) {
    // A scenario with a misspelt first key deserves a better message than an unknown file.
    const bool has_key = text.find(": ") != text.npos || text.find(":\n") != text.npos;
    Diagnostics none;
    if (!has_key || has_own_syntax(text) || is_edge_list(text) ||
        find_text_table(text, Records(content.origin.name, {}, none)))
      return std::nullopt;
  }
  Document document = parse_tree(content);
  const Value root = document.root();
  if ((!root.is_map() && !root.is_list()) || is_foreign(root)) return std::nullopt;
  return document;
}

std::optional<Document> read_content(const Content& content, Records& records) {
  const std::string& text = content.data;
  if (!is_zip(text) && !records.options().sheets.empty())
    records.fail(0, "this is no workbook; remove `sheets`");
  if (!is_tree(text)) {
    if (try_other_formats(text, records)) return std::nullopt;
    if (text.find(':') == text.npos && trimmed(text).find_first_of("[-") != 0)
      refuse_unknown(content, records.options());
  }
  Document document = parse_tree(content);
  const Value root = document.root();
  if (!root.is_map() && !root.is_list()) refuse_unknown(content, records.options());
  if (!is_foreign(root)) return document;
  is_gnpy(root) ? read_gnpy(root, records) : read_node_link(root, records);
  return std::nullopt;
}

void read_node_table(const Content& content, Records& records) {
  records.enter(content.origin.name);
  std::optional<Table> table;
  if (is_zip(content.data)) {
    for (Sheet& sheet : open_workbook(content.data, records.name())) {
      if (table && table->kind == Table::Kind::nodes) break;
      const ReadOptions options = records.options().for_sheet(sheet.title, Role::network);
      table = find_table(std::move(sheet), options, true);
    }
  } else {
    table = find_text_table(content.data, records, true);
  }
  if (!table || table->kind != Table::Kind::nodes)
    records.fail(0, "this is no table of nodes, which has a header such as `id,lon,lat`");
  read_rows(*table, records);
}

}  // namespace wdmplan::formats
