#pragma once

#include <span>
#include <string>
#include <vector>

#include "graph/id.hpp"

namespace wdmplan {

using VariableId = Id<struct VariableTag>;
/// A value for each variable of a program.
using Values = IdVector<VariableId, double>;

/// A mixed-integer linear program to minimise, with bounded variables, independent of any solver.
///
/// Variable and row names come from the formulation, never from the user: a letter other than `e`,
/// then letters, digits and underscores. Every file format accepts such names.
class IntegerProgram {
 public:
  struct Variable {
    std::string name;
    double lower = 0;
    double upper = 0;
    double cost = 0;
    bool is_whole = true;
  };

  struct Term {
    VariableId variable;
    double factor = 1;
  };
  using Sum = std::vector<Term>;

  enum class Sense { at_most, at_least, equal };

  struct Row {
    std::string name;
    Sense sense = Sense::equal;
    double limit = 0;
    std::size_t first_term = 0;
    std::size_t term_count = 0;
  };

  /// A variable fixed at 1, whose cost is the constant term of the objective. Solvers disagree on
  /// how files state an offset.
  static constexpr VariableId kOne{0};

  explicit IntegerProgram(double constant_cost) : variables_{{"constant", 1, 1, constant_cost}} {}

  VariableId add_variable(std::string name, double upper, double cost = 0) {
    variables_.push_back({std::move(name), 0, upper, cost});
    return VariableId(variables_.size() - 1);
  }
  VariableId add_continuous(std::string name, double upper) {
    variables_.push_back({.name = std::move(name), .upper = upper, .is_whole = false});
    return VariableId(variables_.size() - 1);
  }
  /// Adds a sum to the objective.
  void charge(const Sum& sum) {
    for (const Term& term : sum) variables_[term.variable].cost += term.factor;
  }
  /// Adds a constraint. Each variable may occur in `sum` at most once.
  void add_row(std::string name, const Sum& sum, Sense sense, double limit);

  [[nodiscard]] const IdVector<VariableId, Variable>& variables() const { return variables_; }
  [[nodiscard]] std::span<const Row> rows() const { return rows_; }
  /// Returns a row's terms, of which there is at least one.
  [[nodiscard]] std::span<const Term> terms(const Row& row) const {
    return std::span(terms_).subspan(row.first_term, row.term_count);
  }
  [[nodiscard]] std::size_t term_count() const { return terms_.size(); }

  /// Returns the values with each variable at its lower bound.
  [[nodiscard]] Values least_values() const;
  [[nodiscard]] double cost(const Values& values) const;
  /// Tests whether the values satisfy every bound and row, within a solver's tolerance.
  [[nodiscard]] bool is_feasible(const Values& values) const;

 private:
  IdVector<VariableId, Variable> variables_;
  std::vector<Row> rows_;
  std::vector<Term> terms_;
};

inline double real(std::int64_t number) {
  return static_cast<double>(number);
}

/// Adds a multiple of one sum to another.
void append(IntegerProgram::Sum& sum, const IntegerProgram::Sum& more, double factor = 1);
/// Combines the terms of each variable into one.
IntegerProgram::Sum merged(IntegerProgram::Sum sum);
double evaluate(std::span<const IntegerProgram::Term> sum, const Values& values);

}  // namespace wdmplan
