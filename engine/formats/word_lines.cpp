#include "engine/formats/word_lines.hpp"

#include <algorithm>

namespace wdmplan::formats {

bool WordLines::next() {
  words_.clear();
  while (words_.empty() && !rest_.empty()) {
    const std::size_t end = std::min(rest_.find('\n'), rest_.size() - 1) + 1;
    line_ = rest_.substr(0, end);
    split(line_);
    rest_.remove_prefix(end);
    ++number_;
  }
  return !words_.empty();
}

void WordLines::split(std::string_view line) {
  constexpr std::size_t kMostWords = 100'000;
  const auto is_space = [](char c) { return c == ' ' || c == '\t' || c == '\n'; };
  const auto is_mark = [this](char c) { return std::ranges::count(marks_, c) > 0; };
  for (std::size_t at = 0; at < line.size() && words_.size() < kMostWords;) {
    const std::size_t first = at++;
    if (is_space(line[first])) continue;
    if (std::ranges::count(comment_marks_, line[first]) > 0) return;
    if (!is_mark(line[first])) {
      while (at < line.size() && !is_space(line[at]) && !is_mark(line[at])) ++at;
    }
    words_.push_back(line.substr(first, at - first));
  }
}

std::size_t count_filled_lines(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1) {
    const auto first = static_cast<unsigned char>(text[at]);
    if (first == '"' || (first >= '0' && first != ';' && first != '|')) ++count;
  }
  return count;
}

}  // namespace wdmplan::formats
