#pragma once

#include "engine/io/input_error.hpp"
#include "engine/plan.hpp"
#include "engine/verify/violation.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

class Formulation;
class JsonWriter;

/// A row of a summary. An empty label continues the row above.
struct Fact {
  std::string label;
  std::string text;
};

/// A cost model with its catalog: all that the engine needs to know about one. Each is named in
/// `engine/models.cpp`.
class Model {
 public:
  virtual ~Model() = default;

  [[nodiscard]] virtual std::string_view name() const = 0;
  /// What amounts count, in the singular.
  [[nodiscard]] virtual std::string_view unit() const = 0;

  /// Writes `catalog`, and any other key that the model reads, into an open object.
  virtual void write(JsonWriter& json) const = 0;

  /// Runs in the caller's TBB arena. Throws InputError if the instance is too large to price.
  [[nodiscard]] virtual Design solve(const Instance& instance, const Settings& settings,
                                     const Control& control) const = 0;

  /// The integer program, not yet built. The instance must outlive it. Throws as `solve` does.
  [[nodiscard]] virtual std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                               FormulationKind kind) const = 0;

  /// Checks capacities, cost and bill from scratch, with none of the code that `solve` uses.
  /// Paths may be broken, but their links exist.
  virtual void check(const Plan& plan, Violations& violations, Remarks& remarks) const = 0;

  /// What a planner wants to know about a valid plan, beyond its bill.
  [[nodiscard]] virtual std::vector<Fact> facts(const Plan& plan) const = 0;
};

}  // namespace wdmplan
