// Reads SNDlib's two formats: the native one, which has sections with a record on each line, and
// XML.

#include <fmt/core.h>

#include "engine/formats/readers.hpp"
#include "engine/formats/word_lines.hpp"
#include "engine/formats/xml.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/number.hpp"

namespace wdmplan::formats {
namespace {

WordLines sndlib_lines(std::string_view text) {
  return {text, "()", "#"};
}

bool is_header(const WordLines& line) {
  return lower_case(line[0]) == "?sndlib";
}

/// Returns the number of parentheses that the line opens, minus the number that it closes.
std::ptrdiff_t balance(const WordLines& line) {
  return std::ranges::count(line.words(), "(") - std::ranges::count(line.words(), ")");
}

[[noreturn]] void refuse_record(const WordLines& line, const std::string& form,
                                const Records& records) {
  const bool has_no_break_space = line.from_word(0).find("\u00A0") != std::string_view::npos;
  records.fail(line.number(),
               has_no_break_space ? form + "; replace its no-break spaces with plain ones" : form);
}

void read_sndlib_node(const WordLines& line, Fields& fields, Records& records) {
  const bool is_placed = line[1] == "(" && line[2] != ")" && line[4] == ")";
  std::size_t end = is_placed ? 5 : 1;
  // The specification's example ends a node with empty lists.
  while (line[end] == "(" && line[end + 1] == ")") end += 2;
  if (end != line.size())
    refuse_record(line, "a node is `id` or `id ( longitude latitude )`", records);
  fields[Field::id] = line[0];
  if (is_placed) {
    fields[Field::x] = line[2].substr(0, line[2].size() - (line[2].ends_with(',') ? 1 : 0));
    fields[Field::y] = line[3];
  }
  records.add_node(fields);
}

/// Adds a demand. Its value counts routing units, each of which takes `routing_unit` of capacity.
void add_sndlib_demand(Fields& fields, std::string_view routing_unit, std::string_view most_hops,
                       Records& records) {
  const double unit = routing_unit.empty() ? 1
                                           : records.number(routing_unit, fields.line,
                                                            "routing_unit", limits::kVolume);
  if (unit == 0) records.fail(fields.line, "`routing_unit` must be above 0; it is usually 1");
  if (unit != 1) {
    const double value =
        records.number(fields[Field::amount], fields.line, "amount", limits::kVolume / unit);
    fields[Field::amount] = fmt::format("{}", unit * value);
  }
  records.add_demand(fields);
  // No path has as many links as the network has nodes.
  const std::optional<std::int64_t> limit = parse_integer(most_hops);
  if (limit && *limit > 0 && (records.nodes.empty() || *limit < std::ssize(records.nodes) - 1))
    records.tally(records.location(fields.line), "ignored the limit on the path length of",
                  "demand", "");
}

void ignore_admissible_path(std::size_t line, Records& records) {
  records.tally(records.location(line), "ignored", "admissible path",
                "; a demand may take any route");
}

bool read_pair(const WordLines& line, Fields& fields) {
  fields[Field::id] = line[0];
  fields[Field::from] = line[2];
  fields[Field::to] = line[3];
  return line[1] == "(" && line[4] == ")" && balance(line) == 0;
}

void read_link(const WordLines& line, Fields& fields, Records& records) {
  if (!read_pair(line, fields))
    refuse_record(line, "a link is one line: `id ( source target ) ...`", records);
  records.add_link(fields);
}

void read_demand(const WordLines& line, Fields& fields, Records& records) {
  if (!read_pair(line, fields) || (line.size() != 7 && line.size() != 8)) {
    refuse_record(line,
                  "a demand is one line: `id ( source target ) routing_unit value max_path_length`",
                  records);
  }
  fields[Field::amount] = line[6];
  add_sndlib_demand(fields, line[5], line[7], records);
}

void read_meta(const WordLines& line, Fields& /*fields*/, Records& records) {
  if (line[0] == "unit" && line[1] == "=")
    records.assume(fmt::format("its demands are in {}", line[2]));
}

struct Section {
  std::string_view name;
  /// Null for the section of paths, which are only counted.
  void (*read)(const WordLines&, Fields&, Records&);
};

constexpr std::array<Section, 5> kSections{{{"META", read_meta},
                                            {"NODES", read_sndlib_node},
                                            {"LINKS", read_link},
                                            {"DEMANDS", read_demand},
                                            {"ADMISSIBLE_PATHS", nullptr}}};

const Section* section_opened_by(const WordLines& line) {
  if (line[1] != "(") return nullptr;
  for (const Section& section : kSections) {
    if (lower_case(section.name) == lower_case(line[0])) return &section;
  }
  return nullptr;
}

void read_section(const Section& section, WordLines& lines, Records& records) {
  const std::size_t first_line = lines.number();
  std::ptrdiff_t depth = balance(lines);
  if (lines.size() > (depth == 0 ? 3U : 2U))
    records.fail(lines.number(), "start each record on a line of its own");
  for (Fields fields; depth > 0;) {
    if (!lines.next() || (lines.size() == 2 && section_opened_by(lines) != nullptr)) {
      records.fail(lines.number(),
                   fmt::format("the {} section of line {} has no closing `)`; is it cut short?",
                               section.name, first_line));
    }
    if (section.read == nullptr) {
      // The section's lists are its demands, and theirs are paths.
      for (const std::string_view word : lines.words()) {
        if (word == "(" && ++depth == 3) ignore_admissible_path(lines.number(), records);
        if (word == ")") --depth;
      }
    } else if (lines.size() == 1 && lines[0] == ")") {
      depth = 0;
    } else {
      fields.reset(lines.number());
      section.read(lines, fields, records);
    }
  }
}

}  // namespace

bool is_sndlib(std::string_view text) {
  WordLines lines = sndlib_lines(text);
  // A table's title may be "Links (2024)".
  return lines.next() && (is_header(lines) || (section_opened_by(lines) != nullptr &&
                                               (lines.size() == 2 || lines[2] == ")")));
}

void read_sndlib(std::string_view text, Records& records) {
  records.direction = Direction::by_majority;
  for (WordLines lines = sndlib_lines(text); lines.next();) {
    if (is_header(lines)) continue;
    const Section* section = section_opened_by(lines);
    if (section == nullptr) {
      records.fail(lines.number(),
                   fmt::format("{} does not open a section as `NODES (` does; {}",
                               in_quotes(lines[0]), suggest(lines[0], names_of(kSections))));
    }
    read_section(*section, lines, records);
  }
  if (!records.links.empty()) records.assume("SNDlib's capacities and prices are not used");
}

void read_sndlib_xml(std::string_view text, Records& records) {
  static constexpr auto kLeaves = std::to_array<Named<Field>>({{"x", Field::x},
                                                               {"y", Field::y},
                                                               {"source", Field::from},
                                                               {"target", Field::to},
                                                               {"demandValue", Field::amount}});
  records.direction = Direction::by_majority;
  Fields fields;
  std::string routing_unit;
  std::string most_hops;
  xml::parse(text, records.name(), [&](const xml::Element& element) {
    const auto* leaf = std::ranges::find(kLeaves, element.name, &Named<Field>::name);
    if (leaf != kLeaves.end()) fields[leaf->value] = trimmed(element.text);
    if (element.is("routingUnit", "demand")) routing_unit = trimmed(element.text);
    if (element.is("maxPathLength", "demand")) most_hops = trimmed(element.text);
    if (element.name == "admissiblePath") ignore_admissible_path(element.line, records);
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
              : add_sndlib_demand(fields, routing_unit, most_hops, records);
    fields.reset(0);
    routing_unit.clear();
    most_hops.clear();
  });
  if (!records.links.empty()) records.assume("SNDlib's capacities and prices are not used");
}

}  // namespace wdmplan::formats
