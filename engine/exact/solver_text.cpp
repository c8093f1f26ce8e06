#include "engine/exact/solver_text.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>

#include "engine/support/number.hpp"

namespace wdmplan {

Words split_words(std::string_view line) {
  return split_at(line, " \t\r,()");
}

std::optional<std::size_t> find_phrase(const Words& words, std::string_view phrase) {
  const auto found = std::ranges::search(words, split_words(phrase));
  if (found.empty()) return std::nullopt;
  return found.end() - words.begin();
}

std::optional<double> number_at(const Words& words, std::optional<std::size_t> place) {
  constexpr double kSolversInfinity = 1e20;
  if (!place || *place >= words.size()) return std::nullopt;
  const std::optional<double> number = parse_number(words[*place]);
  return number && std::abs(*number) < kSolversInfinity ? number : std::nullopt;
}

void read_after(const Words& words, std::string_view phrase, std::optional<double>& target) {
  if (const auto number = number_at(words, find_phrase(words, phrase))) target = number;
}

void for_each_line(const std::filesystem::path& file,
                   const std::function<void(const Words&)>& read) {
  std::ifstream in(file);
  for (std::string line; std::getline(in, line);) read(split_words(line));
}

SolutionReader::SolutionReader(const IntegerProgram& program) : program_(&program) {
  ids_.reserve(program.variables().size());
  for (const VariableId id : program.variables().ids())
    ids_.emplace(program.variables()[id].name, id);
}

void SolutionReader::read(const Words& words, Values& values) const {
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    const auto id = ids_.find(words[i]);
    if (id == ids_.end()) continue;
    if (const auto value = number_at(words, i + 1)) set(id->second, *value, values);
    return;
  }
}

void SolutionReader::set(VariableId id, double value, Values& values) const {
  values[id] = program_->variables()[id].is_whole ? std::round(value) : value;
}

}  // namespace wdmplan
