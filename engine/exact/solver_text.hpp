#pragma once

#include <filesystem>
#include <functional>
#include <unordered_map>

#include "engine/exact/integer_program.hpp"
#include "engine/support/wording.hpp"

// Helpers that the backends share for reading their solvers' logs and solution files.
namespace wdmplan {

/// Splits at white space, commas and parentheses.
Words split_words(std::string_view line);

/// Returns the index of the word after the first occurrence of the phrase.
std::optional<std::size_t> find_phrase(const Words& words, std::string_view phrase);

/// Parses the word at an index. Returns nothing if it is missing or denotes infinity.
std::optional<double> number_at(const Words& words, std::optional<std::size_t> place);

/// Sets the target if the phrase is there and a number follows it.
void read_after(const Words& words, std::string_view phrase, std::optional<double>& target);

/// Calls `read` with the words of each line. A missing file counts as empty.
void for_each_line(const std::filesystem::path& file,
                   const std::function<void(const Words&)>& read);

/// Gathers solutions from lines that have a variable's name and then its value.
class SolutionReader {
 public:
  explicit SolutionReader(const IntegerProgram& program);

  /// Reads one value. Ignores lines that name no variable.
  void read(const Words& words, Values& values) const;
  /// Sets one value, rounded if the variable is an integer.
  void set(VariableId id, double value, Values& values) const;

 private:
  const IntegerProgram* program_;
  std::unordered_map<std::string_view, VariableId> ids_;
};

}  // namespace wdmplan
