// Reads an edge list: a line `from to [km]` for each link, after up to two header lines.

#include <fmt/core.h>

#include <unordered_set>

#include "engine/formats/python_dictionary.hpp"
#include "engine/formats/readers.hpp"
#include "engine/formats/word_lines.hpp"
#include "engine/support/number.hpp"

namespace wdmplan::formats {
namespace {

constexpr std::size_t kMostHeaderLines = 2;

WordLines edge_list_lines(std::string_view text) {
  return {text, "", "#%"};
}

/// NetworkX ends each line with a dictionary, such as {'weight': 5}.
bool has_attributes(const WordLines& line) {
  return line[2].starts_with("{'") || line[2].starts_with("{\"") || line[2] == "{}";
}

std::size_t width_of(const WordLines& line) {
  return has_attributes(line) ? 3 : line.size();
}

/// Returns the line's words from the third on.
std::string tail_of(const WordLines& line) {
  std::string text;
  for (std::size_t i = 2; i < line.size(); ++i) (text += i > 2 ? " " : "") += line[i];
  return text;
}

bool is_edge(const WordLines& line) {
  const auto is_no_name = [](std::string_view word) {
    return word.ends_with(':') || word.ends_with(',') || word == "-" || word.starts_with('{') ||
           word.starts_with('[');
  };
  return (line.size() == 2 || has_attributes(line) ||
          (line.size() == 3 && parse_number(line[2]))) &&
         !is_no_name(line[0]) && !is_no_name(line[1]);
}

bool is_counts(const WordLines& line) {
  return line.size() <= 2 && parse_integer(line[0]) && (line.size() == 1 || parse_integer(line[1]));
}

/// A summary of the lines after the first, to check a header's counts against.
struct Body {
  explicit Body(WordLines lines) {
    for (; lines.next(); ++edges) {
      nodes.insert({lines[0], lines[1]});
      has_lengths = has_lengths && width_of(lines) == 3;
    }
  }
  /// Tests a header's link count. It may count one-way links where pairs are listed, or the
  /// reverse.
  [[nodiscard]] bool fits(std::int64_t count) const {
    return count == edges || count == edges * 2 || (edges % 2 == 0 && count == edges / 2);
  }

  std::unordered_set<std::string_view> nodes;
  std::int64_t edges = 0;
  bool has_lengths = true;
};

/// Decides whether two numbers on the first line are the node and link counts, or a link.
bool has_counts_first(const WordLines& line, const Records& records) {
  const Body body(line);
  if (body.edges == 0) return false;
  if (body.has_lengths) return true;
  const std::int64_t nodes = *parse_integer(line[0]);
  const std::int64_t links = *parse_integer(line[1]);
  if (nodes < std::ssize(body.nodes)) return false;
  const bool may_be_link = body.nodes.contains(line[0]) && body.nodes.contains(line[1]);
  if (may_be_link ? nodes == std::ssize(body.nodes) && links == body.edges : body.fits(links))
    return true;
  if (body.nodes.contains(line[1]) ||
      (body.nodes.contains(line[0]) && nodes > std::ssize(body.nodes)))
    return false;
  if (nodes > std::ssize(body.nodes)) return false;
  records.fail(line.number(),
               fmt::format("this is either a link, or counts that do not fit the {} below; correct "
                           "the counts, or put a link of another node first",
                           counted(body.edges, "link")));
}

bool names_the_ends(const WordLines& line, Role role) {
  const auto from = classify(line[0], role);
  const auto to = classify(line[1], role);
  return from && to && from->field == Field::from && to->field == Field::to &&
         !parse_number(line[2]) &&
         (!from->is_vague || (line[0] == "u" && !Body(line).nodes.contains("v")));
}

struct Header {
  std::vector<std::int64_t> counts;  ///< Of nodes, then links.
  std::size_t line = 0;
  Heading third;
};

void read_column_names(const WordLines& line, Role role, Header& header) {
  const auto third = classify(tail_of(line), role);
  if (third && third->field == header.third.field) header.third = *third;
}

/// Tests whether a line is a title, by comparing its form and its words with the edges below.
bool is_title(const WordLines& line) {
  const Body body(line);
  const auto is_node = [&body](std::string_view word) { return body.nodes.contains(word); };
  if (is_edge(line))
    return body.edges > 0 && body.has_lengths && line.size() == 2 &&
           std::ranges::none_of(line.words(), is_node);
  const bool ends_in_number = line.words().back().find_first_of("0123456789") == 0;
  return !ends_in_number || std::ranges::none_of(line.words(), [&](auto word) {
    return is_node(word) && !parse_number(word);
  });
}

/// Reads the header lines, and leaves `lines` at the first edge.
Header read_header(std::string_view text, WordLines& lines, Records& records) {
  const Role role = records.options().role;
  Header header{.third =
                    heading_for(role == Role::network ? Field::km : Field::amount, "column 3")};
  if (WordLines comment(text.substr(text.starts_with('#') ? 1 : text.size()), "", "");
      comment.next() && names_the_ends(comment, role))
    read_column_names(comment, role, header);
  for (std::size_t i = 0; lines.next() && i < kMostHeaderLines; ++i) {
    if (is_counts(lines) && header.counts.size() + lines.size() <= 2 &&
        (lines.size() == 1 || has_counts_first(lines, records))) {
      for (std::size_t k = 0; k < lines.size(); ++k)
        header.counts.push_back(*parse_integer(lines[k]));
      header.line = lines.number();
    } else if (names_the_ends(lines, role)) {
      read_column_names(lines, role, header);
    } else if (is_title(lines)) {
      records.warn(records.location(lines.number()),
                   "this line is no link, and is taken as a title");
    } else {
      break;
    }
  }
  return header;
}

void check_counts(const Header& header, const Body& body, Records& records) {
  if (header.counts.empty()) return;
  records.assume(fmt::format("the header counts {}",
                             header.counts.size() == 2 ? "nodes and links" : "nodes or links"));
  const bool fit = header.counts.size() == 2
                       ? header.counts[0] == std::ssize(body.nodes) && body.fits(header.counts[1])
                       : header.counts[0] == std::ssize(body.nodes) || body.fits(header.counts[0]);
  if (fit) return;
  records.warn(
      records.location(header.line),
      fmt::format("the header's counts differ from the {} and {} listed; is the file whole?",
                  counted(std::ssize(body.nodes), "node"), counted(body.edges, "link")));
}

}  // namespace

bool is_edge_list(std::string_view text) {
  WordLines lines = edge_list_lines(text);
  bool ends_in_edge = false;
  for (std::size_t i = 0; i <= kMostHeaderLines && lines.next(); ++i) {
    if (lines[0].ends_with(':') && lines.size() <= 2) return false;
    ends_in_edge = is_edge(lines);
    if (ends_in_edge && parse_integer(lines[0])) return true;
  }
  return ends_in_edge;
}

void read_edge_list(std::string_view text, Records& records) {
  records.expect_rows(count_filled_lines(text));
  records.direction = Direction::by_majority;
  WordLines lines = edge_list_lines(text);
  const Header header = read_header(text, lines, records);
  if (lines.size() == 0) records.fail(0, "this edge list has a header, and no links");
  Body body(lines);
  if (lines.size() == 2 && body.edges > 1 && !parse_number(lines[0]) &&
      !body.nodes.contains(lines[0]) && !body.nodes.contains(lines[1]))
    records.warn(records.location(lines.number()),
                 "this link meets no other; if it is a header, start it with #");
  body.nodes.insert({lines[0], lines[1]});
  ++body.edges;

  AttributeReader attributes(records);
  Fields fields;
  const std::size_t width = width_of(lines);
  do {
    if (width_of(lines) != width || width < 2 || width > 3) {
      records.fail(lines.number(),
                   "every line of an edge list is `from to`, or every line is `from to km`; names "
                   "with spaces need a table with a header");
    }
    fields.reset(lines.number());
    fields[Field::from] = lines[0];
    fields[Field::to] = lines[1];
    if (!has_attributes(lines)) {
      fields.set(header.third, lines[2]);
    } else if (!read_python_dictionary(lines.from_word(2), attributes, fields)) {
      records.fail(lines.number(), "the attributes must be a whole dictionary, such as {'km': 80}");
    }
    if (width == 2) fields[Field::amount] = "1";
    records.add_edge(fields);
  } while (lines.next());
  check_counts(header, body, records);
}

}  // namespace wdmplan::formats
