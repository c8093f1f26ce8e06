#include "engine/formats/rule_cells.hpp"

#include <fmt/core.h>

#include <cmath>

#include "engine/formats/cells.hpp"
#include "engine/formats/decimals.hpp"
#include "engine/formats/phrase.hpp"
#include "engine/formats/rule_headings.hpp"
#include "engine/formats/units.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/number.hpp"

namespace wdmplan::formats {
namespace {

/// Returns the protection that words such as "Unprotected" or "1+1 SRLG" stand for.
std::optional<Protection> protection_named(std::string_view cell) {
  std::string text = lower_case(narrowed(cell));
  if (is_among(squashed(text),
               " unprotected notprotected nonprotected noprotection none no n false "))
    return Protection::none;
  for (std::size_t at = 0; (at = text.find(" + ", at)) != text.npos;)
    text.erase(at + 2, 1).erase(at, 1);
  const auto remove = [&text](std::string_view scheme) {
    const std::size_t at = text.find(scheme);
    if (at != text.npos) text.erase(at, scheme.size());
    return at != text.npos;
  };
  if (remove("1+0")) {
    const std::string rest = squashed(text);
    return rest.empty() || rest == "unprotected" ? std::optional(Protection::none) : std::nullopt;
  }
  const bool is_dedicated = remove("1+1");
  const Phrase phrase(text);
  const auto is_known = [](const std::string& word) {
    return is_among(word,
                    " protected protection yes y true dedicated path diverse disjoint link node "
                    "site srlg srg duct ");
  };
  const bool is_by_node = phrase.has_any(" node site ");
  const bool is_by_risk = phrase.has_any(" srlg srg duct ");
  if (!std::ranges::all_of(phrase.words, is_known) || (phrase.words.empty() && !is_dedicated) ||
      (is_by_node && is_by_risk))
    return std::nullopt;
  return is_by_node ? Protection::node : is_by_risk ? Protection::srlg : Protection::link;
}

/// Returns a price without its currency: "41,600" for "$41,600" and "41,600 USD".
std::string bare_price(std::string_view cell) {
  const std::string text = without_currency_signs(cell);
  std::string_view price = trimmed(text);
  constexpr std::size_t kCode = 3;
  const auto is_code = [](std::string_view word) {
    return is_among(lower_case(word), kCurrencyCodes);
  };
  if (price.size() > kCode && is_code(price.substr(0, kCode))) price.remove_prefix(kCode);
  if (price.size() > kCode && is_code(price.substr(price.size() - kCode)))
    price.remove_suffix(kCode);
  return std::string(trimmed(price));
}

bool is_round_trip(const Heading& heading) {
  return heading.field == Field::max_ms &&
         Phrase(heading.text).has_any(" rtt rtd round roundtrip ");
}

}  // namespace

RuleCells::RuleCells(const Table& table, Records& records) : table_(table), records_(records) {
  if (table.kind != Table::Kind::demands) return;
  for (const Field field : {Field::max_km, Field::max_ms}) {
    if (!table.has(field)) continue;
    const Heading& heading = table.columns[field]->heading;
    if (is_round_trip(heading))
      records.assume(in_quotes(heading.text) + " is halved, as `max_ms` is one way");
    if (heading.factor || (field == Field::max_km && table.options.km_per_unit)) continue;
    records.assume(fmt::format("{} is in {}, where a cell has no unit", in_quotes(heading.text),
                               field == Field::max_km ? "km" : "ms"));
  }
}

std::string_view RuleCells::cell_of(const TableRow& row, Field field) const {
  return table_.has(field) ? cell_at(row.cells, table_.columns[field]->index) : "";
}

std::string_view RuleCells::text(const TableRow& row, Field field) {
  const std::string_view cell = cell_of(row, field);
  // NO and NA may be the codes of sites.
  const bool may_be_name =
      (field == Field::through || field == Field::avoid_nodes) && (cell == "NO" || cell == "NA");
  if (cell.empty() || (means_nothing(cell) && !may_be_name)) return "";
  if (!is_faulty_cell(cell) && !means_unknown(cell)) return cell;
  reject(row, field, "a value, or nothing");
  return "";
}

void RuleCells::reject(const TableRow& row, Field field, std::string_view expectation) {
  omissions_.add(name_of(kFields, field), row.line, [&] {
    return fmt::format("ignored {} under {}; enter {}", in_quotes(cell_of(row, field)),
                       in_quotes(table_.columns[field]->heading.text), expectation);
  });
}

std::optional<double> RuleCells::number(const TableRow& row, Field field, double least,
                                        double most) {
  const std::string_view cell = text(row, field);
  if (cell.empty() || is_among(squashed(cell), " unlimited nolimit any ∞ ")) return std::nullopt;
  const std::optional<double> value = parse(row, field, cell);
  if (value && *value >= least && *value <= most) return value;
  reject(row, field,
         fmt::format("a number {} {:g}", least > 0 ? "above 0, up to" : "from 0 to", most));
  return std::nullopt;
}

std::optional<std::int64_t> RuleCells::count(const TableRow& row, Field field, std::int64_t least,
                                             std::int64_t most) {
  // "None" is how a planner says that a route has no fiber left.
  if (field == Field::max_fibers &&
      is_among(lower_case(cell_of(row, field)), " none no nil false "))
    return 0;
  const std::optional<double> value =
      number(row, field, static_cast<double>(least), static_cast<double>(most));
  if (!value) return std::nullopt;
  if (*value == std::trunc(*value)) return static_cast<std::int64_t>(*value);
  reject(row, field, "a whole number");
  return std::nullopt;
}

std::optional<double> RuleCells::parse(const TableRow& row, Field field, std::string_view cell) {
  const Heading& heading = table_.columns[field]->heading;
  const bool is_limit = is_service_rule(field);
  for (const std::string_view sign : {"<=", "<", "≤"}) {
    if (is_limit && cell.starts_with(sign)) cell = trimmed(cell.substr(sign.size()));
  }
  const std::string bare = is_limit ? narrowed(cell) : bare_price(narrowed(cell));
  if (is_dash(bare)) return 0;  // The accounting format shows a price of 0 as "$ -".
  const Quantity quantity = quantity_in(bare, field);
  const std::optional<double> value =
      parse_number(plain_number(quantity.number, decimal_mark(quantity.number, field, row.line)));
  if (!value) return std::nullopt;
  const double fallback = field == Field::max_km ? table_.options.km_per_unit.value_or(1) : 1;
  const double unit = quantity.unit.empty() ? heading.factor.value_or(fallback) : quantity.factor;
  return *value * unit / (is_round_trip(heading) ? 2 : 1);
}

/// Decides a number's decimal mark as `TableNumbers` does, but guesses where that would refuse.
char RuleCells::decimal_mark(std::string_view number, Field field, std::size_t line) {
  const std::optional<char> doubt = doubtful_mark(number);
  if (!doubt) return mark_shown_by(number).value_or('.');
  if (table_.options.decimal_mark) return *table_.options.decimal_mark;
  const char separator = table_.sheet.separator;
  if (separator == 0 && doubt == '.' && !number.ends_with('0')) return '.';
  if (!shown_marks_) {
    std::vector<Table::Column> columns;
    for (const Field one : {Field::km, Field::pmd, Field::amount, Field::rate, Field::fiber_price,
                            Field::setup_price, Field::max_km, Field::max_ms}) {
      if (const std::optional<Table::Column>& column = table_.columns[one])
        columns.push_back(*column);
    }
    shown_marks_ = TableNumbers(table_, std::move(columns), records_).shown_marks();
  }
  if (shown_marks_->size() == 1) return shown_marks_->front();
  // Prices seldom have three decimals, and delays seldom have thousands.
  const char mark = separator == ';' ? ',' : '.';
  const bool has_decimals = mark == doubt;
  if (field == Field::max_km || has_decimals != (field == Field::max_ms)) {
    omissions_.add("decimal", line, [&] {
      return fmt::format(
          "{} may have decimals or thousands, and is read with {}; set `{}.decimal` to point or "
          "comma",
          in_quotes(number), has_decimals ? "decimals" : "thousands",
          is_fiber_term(field) ? "network" : "demands");
    });
  }
  return mark;
}

std::optional<bool> RuleCells::yes_or_no(const TableRow& row, Field field) {
  const std::string word = lower_case(cell_of(row, field));
  if (is_among(word, " yes y true 1 allowed ")) return true;
  if (is_among(word, " no n false 0 none ")) return false;
  if (!text(row, field).empty()) reject(row, field, "yes or no");
  return std::nullopt;
}

std::optional<Protection> RuleCells::protection(const TableRow& row) {
  const std::string_view cell = cell_of(row, Field::protection);
  if (cell.empty()) return std::nullopt;
  const std::optional<Protection> kind = protection_named(cell);
  if (!kind && !means_nothing(cell))
    reject(row, Field::protection,
           "Unprotected, 1+1, 1+1 node or 1+1 SRLG, or the scenario's protection applies");
  return kind;
}

void RuleCells::set_fiber_terms(const TableRow& row, Fields& fields) {
  if (const auto fibers = count(row, Field::max_fibers, 0, limits::kFiberSize))
    fields[Field::max_fibers] = std::to_string(*fibers);
  for (const Field field : {Field::fiber_price, Field::setup_price}) {
    if (const auto price = number(row, field, 0, limits::kPrice))
      fields[field] = fmt::format("{}", *price);
  }
}

}  // namespace wdmplan::formats
