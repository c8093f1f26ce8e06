// Reads the Graph Modelling Language (Himsolt, 1997): nested lists of keys and values.

#include <fmt/core.h>

#include <charconv>

#include "engine/formats/attributes.hpp"
#include "engine/formats/readers.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/number.hpp"
#include "engine/support/text.hpp"

namespace wdmplan::formats {
namespace {

class Tokens {
 public:
  explicit Tokens(std::string_view text) : rest_(text) {}

  /// Returns the next word, bracket or quoted string, or an empty text at the end.
  std::string_view next() {
    for (;;) {
      take(rest_.find_first_not_of(" \t\n"));
      if (!rest_.starts_with('#')) break;
      take(rest_.find('\n'));
    }
    line_ = next_line_;
    if (rest_.starts_with('[') || rest_.starts_with(']')) return take(1);
    if (rest_.starts_with('"')) return take(std::min(rest_.find('"', 1), rest_.size()) + 1);
    return take(rest_.find_first_of(" \t\n[]\""));
  }
  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  std::string_view take(std::size_t size) {
    const std::string_view taken = rest_.substr(0, size);
    next_line_ += std::ranges::count(taken, '\n');
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view rest_;
  std::size_t line_ = 1;
  std::size_t next_line_ = 1;
};

/// The HTML entity names of the Latin-1 letters, from U+00C0 on.
constexpr std::string_view kLatinLetters =
    "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
    "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml "
    "Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc "
    "euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave "
    "uacute ucirc uuml yacute thorn yuml";

constexpr auto kGmlMarks = std::to_array<Named<char32_t>>(
    {{"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}, {"nbsp", ' '}});

/// Returns the character that an HTML entity denotes, or 0 if it is unknown.
char32_t entity(std::string_view name) {
  static const Words letters = split_at(kLatinLetters, " ");
  if (const auto letter = std::ranges::find(letters, name); letter != letters.end())
    return static_cast<char32_t>(0xC0 + (letter - letters.begin()));
  const auto* mark = std::ranges::find(kGmlMarks, name, &Named<char32_t>::name);
  if (mark != kGmlMarks.end()) return mark->value;
  if (!name.starts_with('#')) return 0;
  const bool is_hex = name.starts_with("#x");
  name.remove_prefix(is_hex ? 2 : 1);
  std::uint32_t code = 0;
  const char* stop =
      std::from_chars(name.data(), name.data() + name.size(), code, is_hex ? 16 : 10).ptr;
  return stop == name.data() + name.size() ? code : 0;
}

std::string unescaped(std::string_view text) {
  constexpr std::size_t kLongestEntity = 10;
  std::string plain;
  while (!text.empty()) {
    const std::size_t end = text[0] == '&' ? text.substr(0, kLongestEntity).find(';') : text.npos;
    const std::string character = end == text.npos ? "" : to_utf8(entity(text.substr(1, end - 1)));
    plain += character.empty() ? text.substr(0, 1) : character;
    text.remove_prefix(character.empty() ? 1 : end + 1);
  }
  return plain;
}

class GmlReader {
 public:
  GmlReader(std::string_view text, Records& records)
      : tokens_(text), records_(records), attributes_(records) {}

  void read() {
    for (std::string_view key = tokens_.next(); !key.empty(); key = tokens_.next()) {
      if (key == "]") {
        close();
        continue;
      }
      if (key == "[" || key.starts_with('"')) fail("expected a key, not " + in_quotes(key));
      const std::string_view value = tokens_.next();
      if (value.empty() || value == "]") fail(fmt::format("{} has no value", in_quotes(key)));
      value == "[" ? open(key) : set(key, value);
    }
    if (!open_.empty())
      fail(fmt::format("{} has no closing `]`; is the file cut short?", in_quotes(open_.back())));
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const { records_.fail(tokens_.line(), cause); }
  [[nodiscard]] bool is_in(std::string_view element) const {
    return open_.size() == 2 && open_[0] == "graph" && open_[1] == element;
  }

  void open(std::string_view key) {
    open_.push_back(lower_case(key));
    if (open_.size() > limits::kNesting)
      fail(fmt::format("lists are nested more than {} deep", limits::kNesting));
    if (open_.size() == 1 && open_[0] == "graph" && std::exchange(has_graph_, true))
      fail("this is a second graph; keep one in the file");
    if (open_.size() == 2) fields_.reset(tokens_.line());
    if (open_.size() <= 3) attributes_.skip(key, tokens_.line());
  }

  void close() {
    if (open_.empty()) fail("this `]` closes nothing");
    if (is_in("node")) records_.add_node(fields_);
    if (is_in("edge")) records_.add_edge(fields_);
    open_.pop_back();
  }

  void set(std::string_view key, std::string_view value) {
    if (value.starts_with('"')) {
      if (value.size() < 2 || !value.ends_with('"')) fail("this string has no closing quote");
      value = value.substr(1, value.size() - 2);
    }
    if (open_.size() == 1 && key == "directed" && value == "1")
      records_.direction = Direction::one_way;
    if (open_.size() == 1) attributes_.skip(key, tokens_.line());
    if (!is_in("node") && !is_in("edge")) return;
    const std::string text = unescaped(value);
    if (key == "id" || key == "source" || key == "target") {
      fields_[key == "id" ? Field::id : key == "source" ? Field::from : Field::to] = text;
    } else if (text == "_networkx_list_start") {
      return;  // NetworkX writes a list as a repeated key, with this marker if it has one item.
    } else if (key == "pos") {
      fields_[fields_[Field::x].empty() ? Field::x : Field::y] = parse_number(text) ? text : "";
    } else if (attributes_.is_list(key)) {
      attributes_.append(fields_, key, text);
    } else {
      attributes_.set(fields_, key, text);
    }
  }

  Tokens tokens_;
  Records& records_;
  AttributeReader attributes_;
  std::vector<std::string> open_;  ///< The keys of the lists that are open.
  bool has_graph_ = false;
  Fields fields_;
};

}  // namespace

bool is_gml(std::string_view text) {
  constexpr int kMostKeysBefore = 8;  // Such as Creator and Version.
  Tokens tokens(text);
  for (int i = 0; i <= kMostKeysBefore; ++i) {
    const std::string_view key = tokens.next();
    if (tokens.next() == "[") return lower_case(key) == "graph";
  }
  return false;
}

void read_gml(std::string_view text, Records& records) {
  GmlReader(text, records).read();
}

}  // namespace wdmplan::formats
