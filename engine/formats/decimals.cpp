#include "engine/formats/decimals.hpp"

#include <algorithm>

#include "engine/support/number.hpp"

namespace wdmplan::formats {
namespace {

bool is_digits(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

/// Returns the length of the thousands separator that the text starts with, or 0.
std::size_t group_mark(std::string_view text, char decimal_mark) {
  for (const std::string_view mark :
       {decimal_mark == '.' ? "," : ".", " ", "'", "\u00A0", "\u202F", "’"}) {
    if (text.starts_with(mark)) return mark.size();
  }
  return 0;
}

std::optional<std::string> read_with(std::string_view text, char decimal_mark) {
  const std::size_t sign = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const std::size_t lead = std::min(text.find_first_not_of("0123456789", sign), text.size());
  std::string plain(text.substr(0, lead));
  const bool may_group = lead > sign && lead - sign <= 3 && text[sign] != '0';
  text.remove_prefix(lead);
  while (const std::size_t mark = group_mark(text, decimal_mark)) {
    const std::string_view group = text.substr(mark, 3);
    if (!may_group || group.size() < 3 || !is_digits(group)) return std::nullopt;
    plain += group;
    text.remove_prefix(mark + 3);
  }
  if (text.starts_with(decimal_mark)) {
    (plain += '.') += text.substr(1);
  } else if (!text.empty() && is_digits(text.substr(0, 1))) {
    return std::nullopt;
  } else {
    plain += text;
  }
  return parse_number(plain) ? std::optional(plain) : std::nullopt;
}

}  // namespace

std::optional<char> mark_shown_by(std::string_view number) {
  const bool by_point = read_with(number, '.').has_value();
  if (by_point == read_with(number, ',').has_value()) return std::nullopt;
  return by_point ? '.' : ',';
}

std::optional<char> doubtful_mark(std::string_view number) {
  if (number.size() < 5) return std::nullopt;
  const char mark = number[number.size() - 4];
  if (mark != '.' && mark != ',') return std::nullopt;
  return read_with(number, '.') && read_with(number, ',') ? std::optional(mark) : std::nullopt;
}

std::string plain_number(std::string_view text, char decimal_mark) {
  return read_with(text, decimal_mark).value_or(std::string(text));
}

}  // namespace wdmplan::formats
