#include "engine/formats/cells.hpp"

#include <algorithm>
#include <cmath>

#include "engine/formats/phrase.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::formats {
namespace {

constexpr std::string_view kTotalWords =
    " total totals subtotal subtotals sum summe gesamt totale totaal Σ ∑ ";

/// Rules out most cells at once, as the tests for placeholders run on every row.
bool starts_with_digit(std::string_view cell) {
  return !cell.empty() && cell.front() >= '0' && cell.front() <= '9';
}

}  // namespace

bool is_faulty_cell(std::string_view cell) {
  if (cell.starts_with('(')) return cell == kUnsavedFormula || cell == kDateCell;
  return cell.starts_with('#') &&
         is_among(cell,
                  " #N/A #REF! #DIV/0! #VALUE! #NAME? #NUM! #NULL! #SPILL! #CALC! #ERROR! #NV "
                  "#BEZUG! #WERT! ");
}

bool is_dash(std::string_view cell) {
  return !starts_with_digit(cell) && is_among(cell, " - -- --- – — − ");
}

bool means_nothing(std::string_view cell) {
  if (starts_with_digit(cell)) return false;
  const std::string text = lower_case(cell);
  return is_dash(cell) || text == "not applicable" ||
         is_among(text, " none (none) no n/a n.a. na nan null nil false (blank) ");
}

bool means_unknown(std::string_view cell) {
  return is_among(lower_case(cell), " tbd tbc tba unknown ? ?? ??? ");
}

bool is_total(std::string_view cell) {
  const Phrase label(cell);
  return label.has_any(kTotalWords) && std::ranges::all_of(label.words, [](const auto& word) {
           return is_among(word, kTotalWords) ||
                  is_among(word,
                           " grand sub row column in out from to traffic demand sites nodes ");
         });
}

bool may_be_total(std::string_view cell) {
  const Phrase label(cell);
  const auto is_summary = [](const std::string& word) {
    return is_among(word, kTotalWords) || is_among(word, " average mean ");
  };
  return !label.words.empty() &&
         (is_summary(label.words.front()) || is_summary(label.words.back()));
}

bool is_sum(double total, double sum) {
  return std::abs(total - sum) <= 0.01 * sum;
}

}  // namespace wdmplan::formats
