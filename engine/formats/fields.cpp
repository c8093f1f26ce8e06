#include "engine/formats/fields.hpp"

#include <span>

#include "engine/support/wording.hpp"

namespace wdmplan::formats {
namespace {

struct Synonyms {
  Field field;
  bool is_vague;
  std::string_view names;  ///< As by `squashed`, with a space before and after each.

  [[nodiscard]] bool has(const std::string& name) const {
    return names.find(' ' + name + ' ') != names.npos;
  }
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
    {Field::id, true, " node link code "},
    {Field::label, false, " name label nodename sitename linkname site "},
    {Field::label, true, " city "},
    {Field::lon, false, " lon long lng longitude "},
    {Field::lat, false, " lat latitude "},
    {Field::x, false, " x "},
    {Field::y, false, " y "},
    {Field::type, false, " type "},
    {Field::km, false, " length len distance dist linklength fiberlength fibrelength "},
    {Field::huts, false, " huts "},
    {Field::pmd, false, " pmd pmdcoef pmdcoefficient "},
    {Field::srlg, false, " srlg srlgs riskgroup riskgroups "},
    {Field::amount, false,
     " amount demand demandvalue traffic volume wavelengths lambdas circuits pathbandwidth "},
    {Field::amount, true, " value bandwidth count quantity units "},
    {Field::rate, false, " rate "},
});

constexpr auto kLengthUnits = std::to_array<Named<double>>({
    {" km kms kilometer kilometers kilometre kilometres ", 1},
    {" m meter meters metre metres ", 1e-3},
    {" mi mile miles ", 1.609344},
    {" ft feet ", 3.048e-4},
});

constexpr auto kTrafficUnits = std::to_array<Named<double>>({
    {" bps bits bitsec bitssec ", 1e-9},
    {" kbps kbits kbitsec kbitssec kbit kbs ", 1e-6},
    {" mbps mbits mbitsec mbitssec mbit mbs ", 1e-3},
    {" gbps gbits gbitsec gbitssec gbit gbs ", 1},
    {" tbps tbits tbitsec tbitssec tbit tbs ", 1e3},
});

constexpr auto kPmdUnits = std::to_array<Named<double>>({
    {" pskm pssqrtkm ps√km pskm12 pskm05 ", 1},
    {" ssqrtm s√m ", 3.1622776601683795e13},
});

std::span<const Named<double>> units_of(Field field) {
  if (field == Field::km || field == Field::huts) return kLengthUnits;
  if (field == Field::amount || field == Field::rate) return kTrafficUnits;
  if (field == Field::pmd) return kPmdUnits;
  return {};
}

std::optional<double> factor_of(Field field, std::string_view unit) {
  if (unit.starts_with("in")) unit.remove_prefix(2);
  const std::string word = ' ' + std::string(unit) + ' ';
  for (const auto& [names, factor] : units_of(field)) {
    if (names.find(word) != names.npos) return factor;
  }
  return std::nullopt;
}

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
  const bool is_in_km = stem.ends_with("km") || stem.ends_with("km）") || unit == "km";
  if (!is_in_km && !stem.ends_with("length") && !stem.ends_with("distance")) return std::nullopt;
  return Heading{
      .field = Field::km, .is_vague = true, .factor = is_in_km ? std::optional(1.0) : std::nullopt};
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

std::optional<Heading> classify(std::string_view name, Role role) {
  constexpr std::size_t kLongestName = 60;
  if (name.size() > kLongestName) return std::nullopt;
  const auto [stem, unit] = split_at_bracket(name);
  std::optional<Heading> heading = match(stem, role);
  if (!heading) heading = as_other_length(name, stem, unit);
  if (!heading) return std::nullopt;
  heading->text = trimmed(name);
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
