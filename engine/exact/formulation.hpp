#pragma once

#include <optional>

#include "engine/core/plan.hpp"
#include "engine/exact/integer_program.hpp"

namespace wdmplan {

/// A model's integer program for one instance, and the way between its values and a design. Unless
/// it has a restriction, the program's optimum is the cost of the cheapest complete plan.
class Formulation {
 public:
  virtual ~Formulation() = default;

  /// About how many terms the rows will have. It is known before they are built.
  [[nodiscard]] virtual double term_estimate() const = 0;
  /// What the program is limited to, if it leaves out some plans. Its bound is then no lower bound.
  [[nodiscard]] virtual std::optional<std::string> restriction() const { return std::nullopt; }
  /// Call once, before the two below. A restricted program makes room for the start, if any.
  virtual const IntegerProgram& build(const Design* start) = 0;

  /// The values that stand for that start, or for one like it that the program allows.
  [[nodiscard]] virtual Values encode(const Design& design) const = 0;
  /// A design that costs no more than the values, which must be feasible.
  [[nodiscard]] virtual Design decode(const Values& values) const = 0;

  /// The least cost that a plan can have at or above a bound, such as the next multiple of a price.
  [[nodiscard]] virtual Money round_up(double bound) const = 0;
};

}  // namespace wdmplan
