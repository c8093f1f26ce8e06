#include "engine/support/json_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <charconv>
#include <cmath>
#include <ostream>
#include <sstream>
#include <utility>

#include "graph/parallel.hpp"

namespace wdmplan {
namespace {

constexpr std::size_t kFlushBytes = 1 << 16;

/// Collects one token on the stack, with the punctuation around it. A large plan has tens of
/// millions of tokens, and one append to the text costs less than several.
class Token {
 public:
  static constexpr std::size_t kLongestText = 56;

  void add(char letter) { letters_[size_++] = letter; }
  /// Adds text that needs no escapes, in quotes. Returns false for any other, or if it is too long.
  bool add_quoted(std::string_view text) {
    if (text.size() > kLongestText) return false;
    std::size_t size = size_;
    letters_[size++] = '"';
    for (const unsigned char byte : text) {
      if (byte < 0x20 || byte >= 0x7F || byte == '"' || byte == '\\') return false;
      letters_[size++] = static_cast<char>(byte);
    }
    letters_[size++] = '"';
    size_ = size;
    return true;
  }
  void add_integer(std::int64_t integer) {
    size_ = std::to_chars(&letters_[size_], &letters_.back(), integer).ptr - letters_.data();
  }
  [[nodiscard]] std::string_view text() const { return {letters_.data(), size_}; }

 private:
  std::array<char, kLongestText + 8> letters_{};
  std::size_t size_ = 0;
};

/// Appends a JSON string. Also escapes the control characters that JSON allows, since the output
/// may go to a terminal.
void append_escaped(std::string& out, std::string_view text) {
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
  write_text(name, true);
  after_key_ = true;
  return *this;
}

void JsonWriter::value(std::string_view text) {
  write_text(text, false);
}

void JsonWriter::write_text(std::string_view text, bool is_key) {
  Token token;
  if (needs_inline_comma()) {
    token.add(',');
    token.add(' ');
  } else {
    separate();
  }
  if (!token.add_quoted(text)) {
    buffer_ += std::exchange(token, {}).text();
    buffer_ += '"';
    append_escaped(buffer_, text);
    buffer_ += '"';
  }
  if (is_key) {
    token.add(':');
    token.add(' ');
  }
  buffer_ += token.text();
}

void JsonWriter::value(std::int64_t integer) {
  Token token;
  token.add_integer(integer);
  literal(token.text());
}

void JsonWriter::value(double number) {
  assert(std::isfinite(number));
  // Most numbers in a plan are whole thousandths, and these are much quicker to write as such.
  const bool is_moderate = number > 0 && number < 1e9;
  const auto thousandths = is_moderate ? static_cast<std::int64_t>(std::rint(number * 1000)) : 0;
  if (!is_moderate || static_cast<double>(thousandths) / 1000 != number)
    return literal(fmt::format("{}", number));
  Token token;
  token.add_integer(thousandths / 1000);
  if (thousandths % 1000 != 0) token.add('.');
  for (std::int64_t rest = thousandths % 1000; rest != 0; rest = rest % 100 * 10)
    token.add(static_cast<char>('0' + rest / 100));
  literal(token.text());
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

void JsonWriter::records_in_parallel(
    std::string_view name, std::size_t count,
    const std::function<void(JsonWriter&, std::size_t)>& write_members) {
  constexpr std::size_t kRecordsInABlock = 256;
  constexpr std::size_t kBlocksInMemory = 64;
  key(name).open_list(Layout::line_per_child);
  flush();
  std::vector<std::ostringstream> texts(std::min(count / kRecordsInABlock + 1, kBlocksInMemory));
  for (std::size_t done = 0; done < count; done += texts.size() * kRecordsInABlock) {
    parallel_for(texts.size(), [&](std::size_t block) {
      const std::size_t first = done + block * kRecordsInABlock;
      texts[block].seekp(0);
      JsonWriter part(texts[block]);
      part.levels_ = levels_;
      part.levels_.back().empty = first == 0;
      for (std::size_t i = first; i < std::min(first + kRecordsInABlock, count); ++i) {
        part.open_object();
        write_members(part, i);
        part.close();
      }
      part.flush();
    });
    for (std::ostringstream& text : texts) out_ << text.view().substr(0, text.tellp());
  }
  levels_.back().empty = count == 0;
  close();
}

bool JsonWriter::needs_inline_comma() const {
  return !after_key_ && !levels_.empty() && !levels_.back().empty &&
         levels_.back().layout == Layout::one_line;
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
