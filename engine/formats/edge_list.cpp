// A line `from to [km]` for each link, after up to two header lines.

#include <fmt/core.h>

#include <unordered_set>

#include "engine/formats/readers.hpp"
#include "engine/formats/word_lines.hpp"
#include "engine/io/number.hpp"

namespace wdmplan::formats {
namespace {

constexpr std::size_t kMostHeaderLines = 2;

WordLines lines_of(std::string_view text) {
  return {text, "", "#%"};
}

bool is_edge(const WordLines& line) {
  const auto is_yaml = [](std::string_view word) {
    return word.ends_with(':') || word == "-" || word.starts_with('{') || word.starts_with('[');
  };
  return (line.size() == 2 || (line.size() == 3 && parse_number(line[2]))) && !is_yaml(line[0]) &&
         !is_yaml(line[1]);
}

bool is_counts(const WordLines& line) {
  return line.size() <= 2 && parse_integer(line[0]) && (line.size() == 1 || parse_integer(line[1]));
}

/// What the lines after the first hold.
struct Body {
  explicit Body(WordLines lines) {
    for (; lines.next(); ++edges) {
      nodes.insert({lines[0], lines[1]});
      has_lengths = has_lengths && lines.size() == 3;
    }
  }
  /// A header may count one-way links and list pairs, or the reverse.
  [[nodiscard]] bool fits(std::int64_t count) const {
    return count == edges || count == edges * 2 || (edges % 2 == 0 && count == edges / 2);
  }

  std::unordered_set<std::string_view> nodes;
  std::int64_t edges = 0;
  bool has_lengths = true;
};

/// Two numbers on the first line may be the counts of nodes and links, or a link.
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
  return from && to && from->field == Field::from && to->field == Field::to && !from->is_vague;
}

struct Header {
  std::vector<std::int64_t> counts;  ///< Of nodes, then links.
  std::size_t line = 0;
  Heading third;
};

/// Leaves the lines at the first edge.
Header read_header(WordLines& lines, Records& records) {
  const Role role = records.options().role;
  Header header{.third =
                    heading_for(role == Role::network ? Field::km : Field::amount, "column 3")};
  for (std::size_t i = 0; lines.next() && i < kMostHeaderLines; ++i) {
    if (is_counts(lines) && header.counts.size() + lines.size() <= 2 &&
        (lines.size() == 1 || has_counts_first(lines, records))) {
      for (std::size_t k = 0; k < lines.size(); ++k)
        header.counts.push_back(*parse_integer(lines[k]));
      header.line = lines.number();
    } else if (names_the_ends(lines, role)) {
      const auto third = classify(std::string(lines[2]) + std::string(lines[3]), role);
      if (third && third->field == header.third.field) header.third = *third;
    } else if (is_edge(lines) &&
               (lines.size() == 3 || !Body(lines).has_lengths || !WordLines(lines).next())) {
      break;
    } else {
      records.warn(records.spot(lines.number()), "this line is no link, and is taken as a title");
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
      records.spot(header.line),
      fmt::format("the header's counts differ from the {} and {} listed; is the file whole?",
                  counted(std::ssize(body.nodes), "node"), counted(body.edges, "link")));
}

}  // namespace

bool is_edge_list(std::string_view text) {
  WordLines lines = lines_of(text);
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
  WordLines lines = lines_of(text);
  const Header header = read_header(lines, records);
  if (lines.size() == 0) records.fail(0, "this edge list has a header, and no links");
  Body body(lines);
  body.nodes.insert({lines[0], lines[1]});
  ++body.edges;

  Fields fields;
  const std::size_t width = lines.size();
  do {
    if (lines.size() != width || width < 2 || width > 3) {
      records.fail(lines.number(),
                   "every line of an edge list is `from to`, or every line is `from to km`; names "
                   "with spaces need a table with a header");
    }
    fields.reset(lines.number());
    fields[Field::from] = lines[0];
    fields[Field::to] = lines[1];
    fields.offer(header.third, lines[2]);
    if (width == 2) fields[Field::amount] = "1";
    records.add_edge(fields);
  } while (lines.next());
  check_counts(header, body, records);
}

}  // namespace wdmplan::formats
