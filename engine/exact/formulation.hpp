#pragma once

#include <optional>

#include "engine/core/plan.hpp"
#include "engine/exact/integer_program.hpp"

namespace wdmplan {

/// A model's integer program for one instance, with the conversions between its solutions and
/// designs. Unless it has a restriction, the program's optimum is the cost of the cheapest complete
/// plan.
class Formulation {
 public:
  virtual ~Formulation() = default;

  /// Estimates the number of nonzeros, before the program is built.
  [[nodiscard]] virtual double term_estimate() const = 0;
  /// Describes the restriction, if the program excludes some plans. The solver's bound is then not
  /// a valid lower bound.
  [[nodiscard]] virtual std::optional<std::string> restriction() const { return std::nullopt; }
  /// Builds the program. Call it once, before `encode` and `decode`. A restricted program is
  /// widened to include the start, if there is one.
  virtual const IntegerProgram& build(const Design* start) = 0;

  /// Returns the variables' values for that start, or for a similar design that the program allows.
  [[nodiscard]] virtual Values encode(const Design& design) const = 0;
  /// Returns a design that costs no more than the values, which must be feasible.
  [[nodiscard]] virtual Design decode(const Values& values) const = 0;

  /// Rounds a bound up to the next cost that a plan can have, such as a multiple of a price.
  [[nodiscard]] virtual Money round_up(double bound) const = 0;
};

enum class Purpose { write, solve };

/// Throws InputError if the program would not fit this machine's memory, or a solver's indices.
void require_memory(const Formulation& formulation, Purpose purpose);

}  // namespace wdmplan
