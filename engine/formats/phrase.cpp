#include "engine/formats/phrase.hpp"

#include <algorithm>

#include "engine/support/wording.hpp"

namespace wdmplan::formats {
namespace {

enum class Glyph { separator, lower, upper, digit };

Glyph glyph_of(unsigned char c) {
  if (c >= '0' && c <= '9') return Glyph::digit;
  if (c >= 'A' && c <= 'Z') return Glyph::upper;
  return (c >= 'a' && c <= 'z') || c >= 0x80 ? Glyph::lower : Glyph::separator;
}

}  // namespace

bool is_among(std::string_view word, std::string_view list) {
  if (word.empty() || word.find(' ') != word.npos) return false;
  for (std::size_t at = 1; (at = list.find(word, at)) != list.npos; ++at) {
    if (list[at - 1] == ' ' && list.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

Phrase::Phrase(std::string_view text) {
  Glyph last = Glyph::separator;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_no_break_space = text.substr(i).starts_with("\u00A0");
    if (is_no_break_space) ++i;
    const Glyph glyph = is_no_break_space ? Glyph::separator : glyph_of(text[i]);
    if (glyph != Glyph::separator) {
      if (glyph != last && (last != Glyph::upper || glyph != Glyph::lower)) words.emplace_back();
      words.back() += lower_case(text.substr(i, 1));
    }
    last = glyph;
  }
}

bool Phrase::has_any(std::string_view list) const {
  return std::ranges::any_of(words, [list](const auto& word) { return is_among(word, list); });
}

bool Phrase::has_stem(std::string_view list) const {
  return std::ranges::any_of(split_at(list, " "), [this](std::string_view stem) {
    return std::ranges::any_of(words, [stem](const auto& word) { return word.starts_with(stem); });
  });
}

}  // namespace wdmplan::formats
