#include "engine/formats/fields.hpp"

#include <algorithm>

#include "engine/formats/cells.hpp"
#include "engine/formats/phrase.hpp"
#include "engine/formats/units.hpp"
#include "engine/support/number.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::formats {
namespace {

struct Synonyms {
  Field field;
  bool is_vague;
  std::string_view names;  ///< As by `squashed`, with a space before and after each.

  [[nodiscard]] bool has(std::string_view name) const { return is_among(name, names); }
};

constexpr auto kSynonyms = std::to_array<Synonyms>({
    {Field::from, false,
     " from source src origin start nodea anode aend enda sitea asite citya node1 site1 city1 "
     "fromnode nodefrom fromid fromsite fromcity sourcenode sourceid srcnode startnode ingress "},
    {Field::from, true, " a u s "},
    {Field::to, false,
     " to target destination dest dst end nodez nodeb znode bnode zend bend endz endb sitez siteb "
     "zsite bsite cityb cityz node2 site2 city2 tonode nodeto toid tosite tocity targetnode "
     "targetid destinationnode destnode dstnode endnode egress "},
    {Field::to, true, " b z v t d "},
    {Field::id, false, " id nodeid siteid linkid edgeid uid "},
    {Field::id, true,
     " node link code  clli sitecode nodecode popcode popid routeid spanid fiberid fibreid "},
    {Field::label, false, " name label nodename sitename linkname site "},
    {Field::label, true, " city town "},
    {Field::lon, false, " lon long lng longitude "},
    {Field::lat, false, " lat latitude "},
    {Field::x, false, " x "},
    {Field::y, false, " y "},
    {Field::type, false, " type "},
    {Field::km, false, " length len distance dist linklength fiberlength fibrelength "},
    {Field::huts, false, " huts "},
    {Field::pmd, false, " pmd pmdcoef pmdcoefficient "},
    {Field::srlg, false, " srlg srlgs riskgroup riskgroups "},
    {Field::srlg, true,
     " srg srlgid sharedrisk sharedriskgroup sharedriskgroups sharedrisklinkgroup "
     "ductid sharedduct sharedducts conduitid sharedconduit "},
    {Field::amount, false,
     " amount demand demandvalue traffic volume wavelengths lambdas circuits pathbandwidth "},
    {Field::amount, true, " value bandwidth count quantity qty number units "},
    {Field::rate, false, " rate "},
    {Field::rate, true,
     " speed bitrate datarate clientrate servicerate circuitrate portrate portspeed servicespeed "
     "circuitspeed "},
});

/// Splits "Length (km)" into "length" and "km".
std::pair<std::string, std::string> split_at_bracket(std::string_view name) {
  const std::size_t bracket = std::min(name.find_first_of("(["), name.size());
  return {squashed(name.substr(0, bracket)), squashed(name.substr(bracket))};
}

/// Matches other names for a length, such as "Span length" and "Route km", but not "Wavelength" or
/// "Cost per km".
std::optional<Heading> as_other_length(std::string_view name, const std::string& stem,
                                       const std::string& unit) {
  const auto has = [&stem](const char* part) { return stem.find(part) != stem.npos; };
  if (name.find('/') != name.npos || has("per") || has("db") || has("wave") || has("pmd"))
    return std::nullopt;
  const Phrase phrase(name.substr(0, name.find_first_of("([")));
  if (phrase.words.empty() || phrase.has_any(" max maximum limit reach cost price "))
    return std::nullopt;
  Heading heading{.field = Field::km, .is_vague = true};
  const std::string& last = phrase.words.back();
  // Metres and feet alone may be a height, so they count only beside a word for length.
  const bool is_length = phrase.has_any(" length distance ");
  if (stem.ends_with("km") || unit == "km") {
    heading.factor = 1;
  } else if (stem.ends_with("miles") || last == "mileage" || is_among(unit, " mi miles ")) {
    heading.factor = factor_of(Field::km, "mi");
    if (factor_of(Field::km, unit)) heading.factor = factor_of(Field::km, unit);
  } else if (is_length || is_among(last, " mi kms kilometers kilometres ")) {
    heading.factor = factor_of(Field::km, last);
  }
  if (heading.factor || stem.ends_with("length") || stem.ends_with("distance")) return heading;
  return std::nullopt;
}

/// Matches other names for an end, such as "A Site Code" and "From Location".
std::optional<Field> as_end(const Phrase& name) {
  constexpr std::string_view kFirst = " a from source src origin ";
  constexpr std::string_view kSecond = " b z to target destination dest dst ";
  constexpr std::string_view kPlaces =
      " node site end endpoint side city town location loc pop office clli id code name ";
  const auto fits = [&](const std::string& word) {
    return word.size() == 1 || is_among(word, kPlaces) || is_among(word, kFirst) ||
           is_among(word, kSecond);
  };
  if (!name.has_any(kPlaces) || name.has_any(" x y ") || !std::ranges::all_of(name.words, fits) ||
      name.has_any(kFirst) == name.has_any(kSecond))
    return std::nullopt;
  return name.has_any(kFirst) ? Field::from : Field::to;
}

/// Matches other names for an id, such as "Segment Ref" and "PoP code".
std::optional<Heading> as_other_id(const Phrase& name) {
  const auto is_word = [](const std::string& word) { return word.size() > 1; };
  const bool is_of_two_words = std::ranges::count_if(name.words, is_word) == 2;
  const bool has_subject = name.has_any(" node site location link route span segment section pop ");
  if (!is_of_two_words || !has_subject || !name.has_any(" id code ref no number clli "))
    return std::nullopt;
  return Heading{.field = Field::id, .is_vague = true};
}

/// Matches other names for an amount, such as "No. of circuits" and "Traffic 2030 Gbps".
std::optional<Heading> as_other_amount(std::string_view name) {
  constexpr std::string_view kAmounts =
      " amount demand demands traffic volume wavelengths waves lambdas channels circuits qty "
      "quantity ";
  constexpr std::string_view kFillers =
      " of no nb num number count total required requested forecast peak in fy s ";
  const Phrase phrase(name.substr(0, name.find_first_of("([")));
  // "Demand No" numbers the rows, and "No of demands" counts.
  if (phrase.words.empty() || is_among(phrase.words.back(), " no num number ")) return std::nullopt;
  Heading heading{.field = Field::amount, .is_vague = true};
  const bool counts = phrase.has_any(" count ");
  bool is_amount = false;
  for (const std::string& word : phrase.words) {
    if (is_among(word, kAmounts) || (counts && is_among(word + 's', kAmounts))) {
      is_amount = true;
    } else if (const std::optional<double> factor = factor_of(Field::amount, word)) {
      heading.factor = factor;
    } else if (!is_among(word, kFillers) && !parse_integer(word)) {
      return std::nullopt;
    }
  }
  // The number in "Demand 1" or "100 Gbps circuits" is no year.
  const auto is_no_year = [](const std::string& word) {
    return parse_integer(word) && word.size() != 4;
  };
  if (!is_amount || std::ranges::any_of(phrase.words, is_no_year)) return std::nullopt;
  return heading;
}

/// Tests whether "none" or a dash in the field can only mean that it is empty.
bool is_optional(Field field) {
  using enum Field;
  return is_fiber_term(field) ||
         std::ranges::count(std::array{lon, lat, x, y, huts, pmd, srlg, rate}, field) > 0;
}

std::optional<Heading> match(const std::string& stem, Role role) {
  if (stem == "weight")
    return Heading{.field = role == Role::network ? Field::km : Field::amount, .is_vague = true};
  for (const Synonyms& row : kSynonyms) {
    if (row.has(stem)) return Heading{.field = row.field, .is_vague = row.is_vague};
  }
  // A unit may follow the name, or replace it.
  for (std::size_t cut = 0; cut < stem.size(); ++cut) {
    for (const Synonyms& row : kSynonyms) {
      const auto factor = factor_of(row.field, std::string_view(stem).substr(cut));
      if (factor && (cut == 0 ? stem.size() > 1 : row.has(stem.substr(0, cut))))
        return Heading{.field = row.field, .is_vague = row.is_vague, .factor = factor};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Heading> classify(std::string_view text, Role role) {
  constexpr std::size_t kLongestName = 60;
  if (text.size() > kLongestName) return std::nullopt;
  const std::string name = narrowed(text);
  const auto [stem, unit] = split_at_bracket(name);
  std::optional<Heading> heading = match(stem, role);
  // The brackets in "Node (A)" hold no unit.
  if (!heading || heading->field == Field::id || heading->field == Field::label) {
    if (const std::optional<Field> end = as_end(Phrase(name)))
      return Heading{.text = std::string(trimmed(text)), .field = *end, .is_vague = true};
  }
  if (!heading) heading = as_other_length(name, stem, unit);
  if (!heading) heading = as_other_id(Phrase(name));
  if (!heading) heading = as_other_amount(name);
  if (!heading) return std::nullopt;
  heading->text = trimmed(text);
  if (unit.empty() || heading->factor) return heading;
  heading->factor = factor_of(heading->field, unit);
  if (!heading->factor) heading->unknown_unit = unit;
  return heading;
}

Heading heading_for(Field field, std::string_view name) {
  const Words words = split_at(name, " _([");
  return {.text = std::string(trimmed(name)),
          .field = field,
          .factor = words.empty() ? std::nullopt : factor_of(field, squashed(words.back()))};
}

std::string narrowed(std::string_view text) {
  std::string narrow;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view character = text.substr(i, 3);
    if (character.size() == 3 && character >= "\uFF01" && character <= "\uFF5E") {
      narrow += static_cast<char>((character[1] == '\xBC' ? 0x20 : 0x60) + (character[2] & 0x3F));
      i += 2;
    } else {
      narrow += text[i];
    }
  }
  return narrow;
}

std::string squashed(std::string_view text) {
  std::string letters = lower_case(text);
  for (std::size_t at = 0; (at = letters.find("\u00A0", at)) != letters.npos;)
    letters.replace(at, 2, "  ");
  std::erase_if(letters, [](unsigned char c) {
    return c < 0x80 && (c < 'a' || c > 'z') && (c < '0' || c > '9');
  });
  return letters;
}

std::string_view trimmed(std::string_view text) {
  const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; };
  while (!text.empty() && (is_space(text.front()) || text.starts_with("\u00A0")))
    text.remove_prefix(is_space(text.front()) ? 1 : 2);
  while (!text.empty() && (is_space(text.back()) || text.ends_with("\u00A0")))
    text.remove_suffix(is_space(text.back()) ? 1 : 2);
  return text;
}

void Fields::set(const Heading& heading, std::string_view text) {
  const Heading*& holder = headings[heading.field];
  const bool is_better = holder != nullptr && holder->is_vague && !heading.is_vague;
  text = trimmed(text);
  if (is_optional(heading.field) && means_nothing(text)) return;
  if (text.empty() || (!texts[heading.field].empty() && !is_better)) return;
  holder = &heading;
  texts[heading.field] = text;
}

void Fields::reset(std::size_t new_line) {
  line = new_line;
  for (std::string& text : texts) text.clear();
  headings = {};
}

}  // namespace wdmplan::formats
