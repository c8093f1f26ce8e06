#pragma once

#include "engine/support/wording.hpp"

namespace wdmplan::formats {

/// Iterates over the lines of a text, split into words. Skips blank lines and comments.
class WordLines {
 public:
  /// Each of the `marks` is a word by itself. A word that starts with one of `comment_marks` ends
  /// its line.
  WordLines(std::string_view text, std::string_view marks, std::string_view comment_marks)
      : rest_(text), marks_(marks), comment_marks_(comment_marks) {}

  bool next();

  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] const Words& words() const { return words_; }
  [[nodiscard]] std::size_t size() const { return words_.size(); }
  /// Returns word `i`, or an empty text past the end of the line.
  [[nodiscard]] std::string_view operator[](std::size_t i) const {
    return i < size() ? words_[i] : "";
  }

  /// Returns the line as it is written from word `i` on, with any comment.
  [[nodiscard]] std::string_view from_word(std::size_t i) const {
    return line_.substr(words_[i].data() - line_.data());
  }

 private:
  void split(std::string_view line);

  std::string_view rest_;
  std::string_view line_;
  std::string_view marks_;
  std::string_view comment_marks_;
  std::size_t number_ = 0;
  Words words_;
};

/// Counts the lines that start with a letter, a digit or a quote.
std::size_t count_filled_lines(std::string_view text);

}  // namespace wdmplan::formats
