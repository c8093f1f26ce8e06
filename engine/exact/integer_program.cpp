#include "engine/exact/integer_program.hpp"

#include <algorithm>

namespace wdmplan {

void IntegerProgram::add_row(std::string name, const Sum& sum, Sense sense, double limit) {
  const std::size_t first = terms_.size();
  std::ranges::copy_if(sum, std::back_inserter(terms_), [](Term term) { return term.factor != 0; });
  // LP files cannot state an empty row, and one that fails must stay to show that.
  if (terms_.size() == first) {
    terms_.push_back({kOne});
    limit += 1;
  }
  rows_.push_back({std::move(name), sense, limit, first, terms_.size() - first});
}

Values IntegerProgram::least_values() const {
  Values values;
  values.reserve(variables_.size());
  for (const Variable& variable : variables_) values.push_back(variable.lower);
  return values;
}

double IntegerProgram::cost(const Values& values) const {
  double sum = 0;
  for (const VariableId id : variables_.ids()) sum += variables_[id].cost * values[id];
  return sum;
}

bool IntegerProgram::is_feasible(const Values& values) const {
  for (const VariableId id : variables_.ids()) {
    if (values[id] < variables_[id].lower || values[id] > variables_[id].upper) return false;
  }
  return std::ranges::all_of(rows_, [&](const Row& row) {
    double sum = 0;
    for (const Term term : terms(row)) sum += term.factor * values[term.variable];
    if (row.sense == Sense::equal) return sum == row.limit;
    return row.sense == Sense::at_most ? sum <= row.limit : sum >= row.limit;
  });
}

}  // namespace wdmplan
