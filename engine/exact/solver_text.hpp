#pragma once

#include <filesystem>
#include <functional>
#include <unordered_map>

#include "engine/exact/integer_program.hpp"
#include "engine/support/wording.hpp"

// What the backends share in reading their solvers' logs and files.
namespace wdmplan {

/// Splits at white space, commas and parentheses.
Words split_words(std::string_view line);

/// The place after the first run of words that spells the phrase.
std::optional<std::size_t> find_phrase(const Words& words, std::string_view phrase);

/// The word at a place as a number, unless it is missing or stands for infinity.
std::optional<double> number_at(const Words& words, std::optional<std::size_t> place);

/// Sets the target if the phrase is there and a number follows it.
void read_after(const Words& words, std::string_view phrase, std::optional<double>& target);

/// A missing file has no lines.
void for_each_line(const std::filesystem::path& file,
                   const std::function<void(const Words&)>& read);

/// Gathers solutions from lines that have a variable's name and then its value.
class SolutionReader {
 public:
  explicit SolutionReader(const IntegerProgram& program);

  /// Passes over other lines. Values are rounded to whole numbers.
  void read(const Words& words, Values& values) const;

 private:
  const IntegerProgram* program_;
  std::unordered_map<std::string_view, VariableId> ids_;
};

}  // namespace wdmplan
