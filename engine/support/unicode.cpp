#include "engine/support/unicode.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

#include "engine/support/text.hpp"

namespace wdmplan {
namespace {

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

/// Tests whether a zero-width joiner or non-joiner shapes the letter before it, as it does in the
/// Arabic and Indic scripts.
bool is_shaping_joiner(utf8proc_int32_t code, utf8proc_int32_t previous) {
  return (code == 0x200C || code == 0x200D) && previous >= 0x600 && previous < 0xE00;
}

std::string visible_characters(std::string_view text) {
  std::string visible;
  for (utf8proc_int32_t previous = 0; !text.empty();) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(bytes_of(text), std::ssize(text), &code);
    const auto size = static_cast<std::size_t>(std::max<utf8proc_ssize_t>(length, 1));
    if (utf8proc_category(code) == UTF8PROC_CATEGORY_ZS) {
      visible += ' ';
    } else if (utf8proc_get_property(code)->ignorable == 0 || is_shaping_joiner(code, previous)) {
      visible += text.substr(0, size);
    }
    previous = code;
    text.remove_prefix(size);
  }
  return visible;
}

std::string composed(std::string_view text) {
  utf8proc_uint8_t* result = nullptr;
  const utf8proc_ssize_t size =
      utf8proc_map(bytes_of(text), std::ssize(text), &result, UTF8PROC_COMPOSE);
  const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
  if (size < 0) return std::string(text);
  return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(size)};
}

}  // namespace

std::string canonical_name(std::string_view name) {
  const bool is_ascii = std::ranges::all_of(name, [](unsigned char c) { return c < 0x80; });
  if (!is_ascii && utf8_prefix(name) < name.size()) return std::string(name);
  std::string text = is_ascii ? std::string(name) : composed(visible_characters(name));
  constexpr std::string_view kSpaces = " \t\r\n";
  text.erase(text.find_last_not_of(kSpaces) + 1);
  text.erase(0, text.find_first_not_of(kSpaces));
  return text;
}

}  // namespace wdmplan
