#include "engine/formats/rule_headings.hpp"

#include <algorithm>
#include <span>

#include "engine/formats/phrase.hpp"
#include "engine/formats/units.hpp"

namespace wdmplan::formats {
namespace {

/// Matches a header that has a word from each of the lists in `needs`, and otherwise only units and
/// words from `allows`. The lists are written as for `is_among`.
struct HeaderPattern {
  Field field;
  std::array<std::string_view, 2> needs;  ///< The second may be empty.
  std::string_view allows;
  bool is_vague = false;
};

constexpr std::string_view kLimitWords =
    " max maximum limit budget sla required requirement target bound ";
constexpr std::string_view kDelayWords = " allowed in one way oneway path round trip roundtrip ";
constexpr std::string_view kPriceWords = " price cost costs fee charge capex ";
constexpr std::string_view kAvoidWords =
    " avoid avoids avoided exclude excludes excluded exclusion exclusions forbidden ";
constexpr std::string_view kSiteWords =
    " node nodes site sites city cities location locations pop pops ";
constexpr std::string_view kFiberWords = " fiber fibers fibre fibres pairs ";
constexpr std::string_view kDiverseWords = " diverse diversity disjoint disjointness ";
constexpr std::string_view kLeaseWords =
    " price cost costs fee rate dark fiber fibre pair per a yr year annual yearly mo month "
    "monthly ";
constexpr std::string_view kPathWords = " path route ";

constexpr auto kHeaderPatterns = std::to_array<HeaderPattern>({
    {Field::max_fibers,
     {kFiberWords, " max maximum limit available avail free spare "},
     " pair dark count no number of "},
    {Field::max_fibers, {" fibers fibres pairs "}, " fiber fibre dark no num number of ", true},
    {Field::max_fibers, {" fiber fibre pair ", " count "}, "", true},
    {Field::fiber_price, {" lease leasing rent rental iru "}, kLeaseWords},
    {Field::fiber_price, {" fiber fibre ", " price cost "}, kLeaseWords},
    {Field::setup_price,
     {" setup set build construction trench trenching dig civil installation install ",
      kPriceWords},
     " up out works one time off new "},
    {Field::setup_price, {" nrc "}, kPriceWords},
    {Field::protection,
     {" protection protected prot resilience resiliency "},
     " class type level scheme mode required service is y n "},
    {Field::max_ms, {kLimitWords, " latency delay rtt rtd ms "}, kDelayWords},
    {Field::max_hops, {kLimitWords, " hop hops "}, " allowed count no number of "},
    {Field::max_km,
     {kLimitWords, " km kms mi miles length distance "},
     " allowed in path route fiber fibre "},
    {Field::avoid_links,
     {kAvoidWords,
      " link links span spans route routes segment segments fiber fibers fibre fibres duct ducts "
      "srlg srlgs "},
     " to must ids id "},
    {Field::avoid_nodes,
     {kAvoidWords},
     " to must ids id node nodes site sites city cities location locations pop pops "},
    {Field::through,
     {" via through thru waypoint waypoints "},
     " must pass go route node nodes site sites city cities location locations pop pops "},
    {Field::through, {" include included ", kSiteWords}, " must "},
    {Field::through, {" routing ", " path "}, ""},
    {Field::loose, {" loose "}, " routing is "},
    {Field::split, {" split splittable splitting "}, " may can allow allowed y n "},
    {Field::diverse_from, {kDiverseWords, " from with to "}, " routing route service circuit id "},
    {Field::diverse, {kDiverseWords, " group set pair "}, " route id name "},
    {Field::diverse, {" diverse "}, ""},
    {Field::backup, {" backup protect protection secondary ", kPathWords}, " pinned fixed links "},
    {Field::backup, {" backup "}, " pinned links "},
    {Field::path, {" path "}, " working primary pinned fixed explicit links "},
    {Field::path, {" route ", " working primary pinned fixed explicit "}, " links "},
});

bool is_price(Field field) {
  return field == Field::fiber_price || field == Field::setup_price;
}

Phrase words_of_header(std::string_view text) {
  return Phrase(without_currency_signs(narrowed(text)));
}

std::optional<double> factor_of_word(Field field, std::string_view word) {
  if (is_price(field) && is_among(word, " k thousand thousands 000 kusd keur kgbp ")) return 1000;
  return factor_of(field, word);
}

bool matches(const HeaderPattern& pattern, const Phrase& header) {
  const auto is_known = [&pattern](const std::string& word) {
    return is_among(word, pattern.needs[0]) || is_among(word, pattern.needs[1]) ||
           is_among(word, pattern.allows) || factor_of_word(pattern.field, word) ||
           (is_price(pattern.field) && is_among(word, kCurrencyCodes));
  };
  return header.has_any(pattern.needs[0]) &&
         (pattern.needs[1].empty() || header.has_any(pattern.needs[1])) &&
         std::ranges::all_of(header.words, is_known);
}

}  // namespace

std::optional<Heading> classify_rule(std::string_view text) {
  constexpr std::size_t kLongestName = 60;
  if (text.size() > kLongestName) return std::nullopt;
  const Phrase header = words_of_header(text);
  for (const HeaderPattern& pattern : kHeaderPatterns) {
    if (!matches(pattern, header)) continue;
    Heading heading = rule_heading_for(pattern.field, text);
    heading.is_vague = pattern.is_vague;
    return heading;
  }
  return std::nullopt;
}

Heading rule_heading_for(Field field, std::string_view text) {
  Heading heading{.text = std::string(trimmed(text)), .field = field};
  for (const std::string& word : words_of_header(text).words) {
    if (const std::optional<double> factor = factor_of_word(field, word)) heading.factor = factor;
  }
  return heading;
}

std::string without_currency_signs(std::string_view text) {
  std::string plain(text);
  for (const std::string_view sign : {"US$", "$", "€", "£", "¥"}) {
    for (std::size_t at = 0; (at = plain.find(sign, at)) != plain.npos;)
      std::ranges::fill(std::span(plain).subspan(at, sign.size()), ' ');
  }
  return plain;
}

}  // namespace wdmplan::formats
