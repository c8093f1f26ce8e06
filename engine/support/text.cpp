#include "engine/support/text.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <filesystem>
#include <fstream>

#include "engine/support/files_read.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan {
namespace {

using namespace std::string_view_literals;

struct ByteOrderMark {
  std::string_view bytes;
  const char* encoding;
};

// UTF-32LE comes first, since its mark starts with that of UTF-16LE.
constexpr std::array<ByteOrderMark, 5> kMarks{{{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                               {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                               {"\xFF\xFE"sv, "UTF-16LE"},
                                               {"\xFE\xFF"sv, "UTF-16BE"},
                                               {"\xEF\xBB\xBF"sv, "UTF-8"}}};

std::string convert(std::string_view bytes, const char* encoding, const std::string& name) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(name, fmt::format("this system cannot read {}; save it as UTF-8", encoding));
  }
  std::string text;
  std::array<char, 1 << 14> block{};
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  std::size_t in_left = bytes.size();
  bool broken = false;
  while (in_left > 0 && !broken) {
    char* out = block.data();
    std::size_t out_left = block.size();
    broken = iconv(converter, &in, &in_left, &out, &out_left) == SIZE_MAX && errno != E2BIG;
    text.append(block.data(), out);
  }
  iconv_close(converter);
  if (broken) {
    throw InputError(place(name, line_at(text, text.size())),
                     fmt::format("this is not valid {} text; save the file as UTF-8", encoding));
  }
  return text;
}

/// Rejects control characters below the tab: text has none, and nearly every binary format does.
void refuse_binary(std::string_view text, const std::string& name) {
  const auto control = std::ranges::find_if(text, [](unsigned char c) { return c < '\t'; });
  if (control == text.end()) return;
  throw InputError(place(name, line_at(text, control - text.begin())),
                   "this is binary data, not text; if the file is compressed, unpack it first");
}

/// Detects UTF-16 without a byte-order mark from the first two characters, which are ASCII in every
/// supported format.
const char* unmarked_utf16(std::string_view bytes) {
  if (bytes.size() < 4 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
  if (bytes[1] == 0 && bytes[3] == 0) return "UTF-16LE";
  if (bytes[0] == 0 && bytes[2] == 0) return "UTF-16BE";
  return nullptr;
}

bool has_utf8_beyond_ascii(std::string_view text) {
  for (; !text.empty(); text.remove_prefix(1)) {
    if (utf8_length(text) > 1) return true;
  }
  return false;
}

/// Returns the encoding that an XML declaration names, unless it is a UTF encoding.
std::optional<std::string> declared_encoding(std::string_view text) {
  if (!text.starts_with("<?xml")) return std::nullopt;
  const Words words =
      split_at(text.substr(0, std::min<std::size_t>(text.find("?>"), 200)), " =\"'");
  const auto key = std::ranges::find(words, "encoding");
  if (words.end() - key < 2 || lower_case(key[1]).starts_with("utf")) return std::nullopt;
  const bool is_a_name = std::ranges::all_of(
      key[1], [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '_'; });
  return is_a_name ? std::optional(std::string(key[1])) : std::nullopt;
}

void make_utf8(std::string& text, const std::string& name, Diagnostics& diagnostics) {
  for (const ByteOrderMark& mark : kMarks) {
    if (!text.starts_with(mark.bytes)) continue;
    text = convert(std::string_view(text).substr(mark.bytes.size()), mark.encoding, name);
    return;
  }
  if (const char* encoding = unmarked_utf16(text)) {
    text = convert(text, encoding, name);
  } else if (const std::size_t valid = utf8_prefix(text); valid < text.size()) {
    refuse_binary(text, name);
    const std::string where = place(name, line_at(text, valid));
    if (has_utf8_beyond_ascii(text)) {
      throw InputError(where, "this line is not UTF-8, but other text is; save it all as UTF-8");
    }
    const std::optional<std::string> declared = declared_encoding(text);
    if (!declared)
      diagnostics.warnings.push_back(where + ": not UTF-8, so the file is read as Windows-1252");
    text = convert(text, declared.value_or("WINDOWS-1252").c_str(), name);
  }
}

void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t at = kept; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept);
}

}  // namespace

std::string read_bytes(const std::string& path) {
  const auto check_size = [&path](std::uintmax_t size) {
    if (size > limits::kFileBytes)
      throw InputError(path, fmt::format("larger than {} MiB", limits::kFileBytes >> 20));
  };
  std::string bytes;
  std::error_code is_a_pipe;
  if (const std::uintmax_t size = std::filesystem::file_size(path, is_a_pipe); !is_a_pipe) {
    check_size(size);
    bytes.reserve(size);
  }
  FilesRead::record(path);
  std::ifstream file(path, std::ios::binary);
  std::array<char, 1 << 16> block{};
  while (file) {
    file.read(block.data(), block.size());
    check_size(bytes.size() + file.gcount());
    bytes.append(block.data(), file.gcount());
  }
  if (!file.eof()) throw InputError(path, fmt::format("cannot read: {}", std::strerror(errno)));
  return bytes;
}

std::string decode_text(std::string text, const std::string& name, Diagnostics& diagnostics) {
  make_utf8(text, name, diagnostics);
  if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of DOS.
  unify_line_ends(text);
  refuse_binary(text, name);
  return text;
}

std::size_t utf8_length(std::string_view text) {
  if (text.empty()) return 0;
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < length) return 0;
  char32_t code = lead & (0x7FU >> length);
  for (const char next : text.substr(1, length - 1)) {
    if ((next & 0xC0) != 0x80) return 0;
    code = code << 6 | (next & 0x3F);
  }
  const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return overlong || surrogate || code > 0x10FFFF ? 0 : length;
}

std::string to_utf8(char32_t code) {
  if (code == 0 || code > 0x10FFFF) return "";
  const int tail = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  std::string bytes(1, static_cast<char>((tail == 0 ? 0 : 0xFF80 >> tail) | code >> (6 * tail)));
  for (int i = tail; i-- > 0;) bytes += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
  return utf8_length(bytes) == 0 ? "" : bytes;
}

std::size_t utf8_prefix(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    const std::size_t length = (text[at] & 0x80) == 0 ? 1 : utf8_length(text.substr(at));
    if (length == 0) break;
    at += length;
  }
  return at;
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  return 1 + std::ranges::count(text.substr(0, offset), '\n');
}

}  // namespace wdmplan
