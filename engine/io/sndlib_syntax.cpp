#include "engine/io/sndlib_syntax.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "engine/io/input_error.hpp"
#include "engine/io/number.hpp"
#include "engine/io/wording.hpp"
#include "engine/named.hpp"

namespace wdmplan::sndlib {
namespace {

/// Steps through the lines that hold more than a comment, split into words and parentheses.
class Lines {
 public:
  Lines(std::string_view text, std::string_view name) : rest_(text), name_(name) {}

  bool next() {
    words_.clear();
    while (words_.empty() && !rest_.empty()) {
      const std::size_t end = std::min(rest_.find('\n'), rest_.size() - 1) + 1;
      split(rest_.substr(0, end));
      rest_.remove_prefix(end);
      ++number_;
    }
    return !words_.empty();
  }

  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] std::size_t size() const { return words_.size(); }
  /// Empty past the end of the line.
  [[nodiscard]] std::string_view operator[](std::size_t i) const {
    return i < size() ? words_[i] : "";
  }
  [[nodiscard]] bool is_header() const { return lower_case((*this)[0]) == "?sndlib"; }
  /// The parentheses that the line opens, less those that it closes.
  [[nodiscard]] std::ptrdiff_t balance() const {
    return std::ranges::count(words_, "(") - std::ranges::count(words_, ")");
  }
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(place(std::string(name_), number_), cause);
  }

 private:
  void split(std::string_view line) {
    const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\n'; };
    const auto is_bracket = [](char c) { return c == '(' || c == ')'; };
    for (std::size_t at = 0; at < line.size() && line[at] != '#';) {
      const std::size_t first = at++;
      if (is_space(line[first])) continue;
      if (!is_bracket(line[first])) {
        while (at < line.size() && !is_space(line[at]) && !is_bracket(line[at])) ++at;
      }
      words_.push_back(line.substr(first, at - first));
    }
  }

  std::string_view rest_;
  std::string_view name_;
  std::size_t number_ = 0;
  Words words_;
};

void read_node(const Lines& line, Records& records) {
  const bool placed = line.size() == 5 && line[1] == "(" && line[4] == ")";
  if (line.size() > 1 && !placed) line.fail("a node is `id` or `id ( longitude latitude )`");
  std::string_view x = line[2];
  if (x.ends_with(',')) x.remove_suffix(1);
  if (placed && !(parse_number(x) && parse_number(line[3]))) {
    line.fail(fmt::format("coordinates must be numbers such as 8.25, not {} and {}", in_quotes(x),
                          in_quotes(line[3])));
  }
  records.nodes.push_back({line.number(), line[0], x, line[3]});
}

bool starts_with_pair(const Lines& line) {
  return line[1] == "(" && line[4] == ")" && line.balance() == 0;
}

void read_link(const Lines& line, Records& records) {
  if (!starts_with_pair(line)) line.fail("a link is one line: `id ( source target ) ...`");
  records.links.push_back({line.number(), line[0], line[2], line[3], {}});
}

void read_demand(const Lines& line, Records& records) {
  const bool ends_well = line.size() == 7 || line.size() == 8;
  if (!starts_with_pair(line) || !ends_well) {
    line.fail("a demand is one line: `id ( source target ) routing_unit value max_path_length`");
  }
  records.demands.push_back({line.number(), line[0], line[2], line[3], line[6]});
}

void read_meta(const Lines& line, Records& records) {
  if (line[0] == "unit" && line[1] == "=") records.unit = line[2];
}

struct Section {
  std::string_view name;
  void (*read)(const Lines&, Records&);  ///< Null for a section of nested lists that is skipped.
};

constexpr std::array<Section, 5> kSections{{{"META", read_meta},
                                            {"NODES", read_node},
                                            {"LINKS", read_link},
                                            {"DEMANDS", read_demand},
                                            {"ADMISSIBLE_PATHS", nullptr}}};

const Section* section_opened_by(const Lines& line) {
  if (line[1] != "(") return nullptr;
  for (const Section& section : kSections) {
    if (lower_case(section.name) == lower_case(line[0])) return &section;
  }
  return nullptr;
}

void read_section(const Section& section, Lines& lines, Records& records) {
  const std::size_t first_line = lines.number();
  std::ptrdiff_t depth = lines.balance();
  if (lines.size() > (depth == 0 ? 3U : 2U)) lines.fail("start each record on a line of its own");
  while (depth > 0) {
    if (!lines.next() || (lines.size() == 2 && section_opened_by(lines) != nullptr)) {
      lines.fail(fmt::format("the {} section of line {} has no closing `)`; is it cut short?",
                             section.name, first_line));
    }
    if (section.read == nullptr) {
      depth += lines.balance();
    } else if (lines.size() == 1 && lines[0] == ")") {
      depth = 0;
    } else {
      section.read(lines, records);
    }
  }
}

}  // namespace

bool recognise(std::string_view text) {
  Lines lines(text, "");
  return lines.next() && (lines.is_header() || section_opened_by(lines) != nullptr);
}

Records parse(std::string_view text, const std::string& name) {
  Records records;
  for (Lines lines(text, name); lines.next();) {
    if (lines.is_header()) continue;
    const Section* section = section_opened_by(lines);
    if (section == nullptr) {
      lines.fail(fmt::format("{} does not open a section as `NODES (` does; {}",
                             in_quotes(lines[0]), suggest(lines[0], names_of(kSections))));
    }
    read_section(*section, lines, records);
  }
  return records;
}

}  // namespace wdmplan::sndlib
