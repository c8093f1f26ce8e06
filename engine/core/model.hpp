#pragma once

#include "engine/core/plan.hpp"
#include "engine/core/plan_view.hpp"
#include "engine/core/segment.hpp"
#include "engine/core/violation.hpp"
#include "engine/support/input_error.hpp"
#include "heuristics/control.hpp"

namespace wdmplan {

class DesignReader;
class Formulation;
class JsonWriter;
class ModelGrowth;
class Value;

/// A row of a summary. An empty label continues the row above.
struct SummaryRow {
  std::string label;
  std::string text;
};

/// A number that describes a plan, for a table. It may be undefined.
struct Metric {
  std::string_view name;
  std::optional<double> value;
};

/// A cost model with its catalog: all that the engine needs to know about one. Each model is listed
/// in `engine/models/registry.cpp`.
class Model {
 public:
  virtual ~Model() = default;

  [[nodiscard]] virtual std::string_view name() const = 0;
  /// Returns the name of the chosen architecture, or nothing if the model has only one.
  [[nodiscard]] virtual std::string_view architecture() const { return {}; }
  /// Returns the model's own `solve` settings in words, if it has any.
  [[nodiscard]] virtual std::string_view method() const { return {}; }
  /// Puts an amount in words, such as "3 wavelengths".
  [[nodiscard]] virtual std::string describe(Amount amount) const = 0;
  /// Returns what the existing equipment cost, or nothing if the model has no upgrades.
  [[nodiscard]] virtual std::optional<Money> existing_cost() const { return std::nullopt; }
  /// Returns what upgrades need to know of an instance, which must outlive the result. It is null
  /// if the model has no upgrades.
  [[nodiscard]] virtual std::unique_ptr<ModelGrowth> growth(const Instance& instance) const;

  /// Writes `catalog`, and any other key that the model reads, into an open object.
  virtual void write(JsonWriter& json, const Network& network) const = 0;
  /// Writes `routes` and the model's own keys of a valid plan.
  virtual void write_design(JsonWriter& json, const Plan& plan) const = 0;
  /// Reads what `write_design` writes.
  virtual void read_design(const Value& root, DesignReader& reader, Design& design) const = 0;

  /// Runs the chosen heuristic in the caller's TBB arena. Throws InputError if the instance is too
  /// large to price.
  [[nodiscard]] virtual Design solve(const Instance& instance, const Settings& settings,
                                     const Control& control) const = 0;

  /// Returns the design that routes nothing. The caller fills in `unrouted`.
  [[nodiscard]] virtual Design idle_design(const Instance& /*instance*/) const { return {}; }

  /// Returns the integer program, not yet built. The instance must outlive it. Throws InputError if
  /// the model has none, or as `solve` does.
  [[nodiscard]] virtual std::unique_ptr<Formulation> formulate(const Instance& instance,
                                                               FormulationKind kind) const;

  /// Checks routes, capacities, cost and bill from scratch, with none of the code that `solve`
  /// uses. Paths may be broken, but their links exist.
  virtual void check(const Plan& plan, Violations& violations, Diagnostics& diagnostics) const = 0;

  /// Returns the model's rows for the summary of a valid plan, beyond its bill.
  [[nodiscard]] virtual std::vector<SummaryRow> summary_rows(const Plan& plan) const = 0;

  /// Returns the model's own metrics of a valid plan. Their names are the same for every plan.
  [[nodiscard]] virtual std::vector<Metric> metrics(const Plan& /*plan*/) const { return {}; }

  /// Visits the transparent segments of a valid plan: owner by owner, the working path before the
  /// backup, and each in the path's order. It builds no list, as a large opaque plan has tens of
  /// millions.
  virtual void for_each_segment(const Plan& plan, const SegmentVisitor& visit) const = 0;
  /// Lists the same segments, but for those that carry nothing.
  [[nodiscard]] std::vector<TransparentSegment> segments(const Plan& plan) const;

  /// Describes a valid plan for reports. The link loads come from its segments.
  [[nodiscard]] PlanView view(const Plan& plan) const;

 private:
  /// Adds the traffic, the link capacities and the model's own parts to a view that has its loads.
  virtual void complete_view(const Plan& plan, PlanView& view) const = 0;
};

/// Builds a model's problem, and reports one that is too large to price as bad input.
template <class Problem, class... Arguments>
Problem make_problem(const Instance& instance, Arguments&&... arguments) {
  try {
    return Problem(instance.network, instance.demands, std::forward<Arguments>(arguments)...);
  } catch (const std::overflow_error& error) {
    throw InputError(error.what());
  }
}

}  // namespace wdmplan
