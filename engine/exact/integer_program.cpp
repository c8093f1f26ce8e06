#include "engine/exact/integer_program.hpp"

#include <algorithm>

namespace wdmplan {

void IntegerProgram::add_row(std::string name, const Sum& sum, Sense sense, double limit) {
  const std::size_t first = terms_.size();
  std::ranges::copy_if(sum, std::back_inserter(terms_), [](Term term) { return term.factor != 0; });
  // LP files cannot state an empty row, but a violated one must be kept to show infeasibility.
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
  constexpr double kTolerance = 1e-5;
  for (const VariableId id : variables_.ids()) {
    if (values[id] < variables_[id].lower - kTolerance ||
        values[id] > variables_[id].upper + kTolerance)
      return false;
  }
  return std::ranges::all_of(rows_, [&](const Row& row) {
    const double excess = evaluate(terms(row), values) - row.limit;
    return (row.sense == Sense::at_least || excess <= kTolerance) &&
           (row.sense == Sense::at_most || excess >= -kTolerance);
  });
}

void append(IntegerProgram::Sum& sum, const IntegerProgram::Sum& more, double factor) {
  for (const IntegerProgram::Term& term : more)
    sum.push_back({term.variable, factor * term.factor});
}

IntegerProgram::Sum merged(IntegerProgram::Sum sum) {
  std::ranges::stable_sort(sum, {}, &IntegerProgram::Term::variable);
  std::size_t kept = 0;
  for (const IntegerProgram::Term& term : sum) {
    if (kept > 0 && sum[kept - 1].variable == term.variable) {
      sum[kept - 1].factor += term.factor;
    } else {
      sum[kept++] = term;
    }
  }
  sum.resize(kept);
  return sum;
}

double evaluate(std::span<const IntegerProgram::Term> sum, const Values& values) {
  double total = 0;
  for (const IntegerProgram::Term& term : sum) total += term.factor * values[term.variable];
  return total;
}

}  // namespace wdmplan
