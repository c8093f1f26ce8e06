#include "engine/support/json_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <ostream>
#include <utility>

namespace wdmplan {
namespace {

constexpr std::size_t kFlushBytes = 1 << 16;

/// Appends a JSON string. Also escapes the control characters that JSON allows, since the output
/// may go to a terminal.
void append_escaped(std::string& out, std::string_view text) {
  const auto is_plain = [](unsigned char byte) {
    return byte >= 0x20 && byte < 0x7F && byte != '"' && byte != '\\';
  };
  if (std::ranges::all_of(text, is_plain)) {
    out += text;
    return;
  }
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    if (byte < 0x20 || byte == 0x7F) {
      out += fmt::format("\\u{:04x}", byte);
    } else if (byte == 0xC2 && at + 1 < text.size() && (text[at + 1] & 0xE0) == 0x80) {
      out += fmt::format("\\u{:04x}", static_cast<unsigned char>(text[++at]));
    } else {
      if (byte == '"' || byte == '\\') out += '\\';
      out += text[at];
    }
  }
}

}  // namespace

void JsonWriter::open(char opener, char closer, Layout layout) {
  separate();
  buffer_ += opener;
  levels_.push_back({closer, layout});
}

void JsonWriter::close() {
  const Level level = levels_.back();
  levels_.pop_back();
  if (level.layout == Layout::line_per_child && !level.empty) new_line();
  buffer_ += level.closer;
  if (levels_.empty()) buffer_ += '\n';
  if (levels_.empty() || buffer_.size() >= kFlushBytes) flush();
}

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  buffer_ += ':';
  buffer_ += ' ';
  after_key_ = true;
  return *this;
}

void JsonWriter::value(std::string_view text) {
  separate();
  buffer_ += '"';
  append_escaped(buffer_, text);
  buffer_ += '"';
}

void JsonWriter::value(std::int64_t integer) {
  literal(std::to_string(integer));
}

void JsonWriter::value(double number) {
  assert(std::isfinite(number));
  literal(fmt::format("{}", number));
}

void JsonWriter::literal(std::string_view text) {
  separate();
  buffer_ += text;
}

std::string JsonWriter::quoted(std::string_view text) {
  std::string json = "\"";
  append_escaped(json, text);
  return json + '"';
}

void JsonWriter::separate() {
  if (std::exchange(after_key_, false) || levels_.empty()) return;
  Level& level = levels_.back();
  const bool first = std::exchange(level.empty, false);
  if (!first) buffer_ += ',';
  if (level.layout == Layout::line_per_child) {
    new_line();
  } else if (!first) {
    buffer_ += ' ';
  }
}

void JsonWriter::new_line() {
  buffer_ += '\n';
  buffer_.append(2 * levels_.size(), ' ');
}

void JsonWriter::flush() {
  out_ << buffer_;
  buffer_.clear();
}

}  // namespace wdmplan
