// Splits CSV text into cells as in RFC 4180, but allows any separator, and spaces around quotes.

#include <deque>

#include "engine/formats/fields.hpp"
#include "engine/formats/sheet.hpp"
#include "engine/formats/word_lines.hpp"
#include "engine/support/input_error.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::formats {
namespace {

class Splitter {
 public:
  Splitter(std::string_view text, char separator, std::size_t line, const std::string& name)
      : text_(text), separator_(separator), line_(line), name_(name) {}

  void for_each_row(const Sheet::Visit& visit) {
    while (at_ < text_.size()) {
      const std::size_t first_line = line_;
      split_row();
      if (!cells_.empty() && !visit(first_line, cells_)) return;
    }
  }

 private:
  [[nodiscard]] bool is_at(char c) const { return at_ < text_.size() && text_[at_] == c; }

  void split_row() {
    cells_.clear();
    unquoted_.clear();
    for (bool has_more = true; has_more; ++at_) {
      if (cells_.size() > limits::kNodes)
        throw InputError(place(name_, line_),
                         "a row has more than " + counted(limits::kNodes, "cell"));
      cells_.push_back(trimmed(next_cell()));
      has_more = is_at(separator_);
    }
    ++line_;
    while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
  }

  std::string_view up_to_the_cell_end() {
    const std::size_t first = at_;
    while (at_ < text_.size() && text_[at_] != separator_ && text_[at_] != '\n') ++at_;
    return text_.substr(first, at_ - first);
  }

  std::string_view next_cell() {
    while (is_at(' ')) ++at_;
    if (!is_at('"')) return up_to_the_cell_end();
    std::string& cell = unquoted_.emplace_back();
    for (;;) {
      const std::size_t as_estimate = text_.find('"', ++at_);
      if (as_estimate == text_.npos)
        throw InputError(place(name_, line_), "a quote here is never closed");
      cell += text_.substr(at_, as_estimate - at_);
      at_ = as_estimate + 1;
      if (!is_at('"')) break;
      cell += '"';
    }
    line_ += std::ranges::count(cell, '\n');
    return cell += up_to_the_cell_end();
  }

  std::string_view text_;
  char separator_;
  std::size_t line_;
  const std::string& name_;
  std::size_t at_ = 0;
  Words cells_;
  std::deque<std::string> unquoted_;
};

}  // namespace

std::vector<Sheet> text_sheets(std::string_view text, const std::string& name) {
  std::string separators = "\t;,|";
  std::size_t line = 1;
  const std::size_t end = std::min(text.find('\n'), text.size());
  const std::size_t start = text.starts_with('"') ? 1 : 0;
  if (end > start + 4 && lower_case(text.substr(start, 4)) == "sep=") {
    separators = text.substr(start + 4, 1);
    text.remove_prefix(std::min(end + 1, text.size()));
    ++line;
  }
  std::vector<Sheet> sheets;
  const std::size_t rows = count_filled_lines(text);
  for (const char separator : separators) {
    sheets.push_back({.place = name,
                      .separator = separator,
                      .least_rows = rows,
                      .for_each_row = [=](const Sheet::Visit& visit) {
                        Splitter(text, separator, line, name).for_each_row(visit);
                      }});
  }
  return sheets;
}

}  // namespace wdmplan::formats
