#pragma once

#include <iosfwd>

#include "engine/core/plan.hpp"
#include "engine/document/value.hpp"

namespace wdmplan::sweep {

/// The record that a sweep saves for a point beside its plan. It becomes a row of the results.
struct Outcome {
  static constexpr std::string_view kFormat = "wdmplan-sweep-point";
  static constexpr std::int64_t kVersion = 1;
  static constexpr std::string_view kError = "error";

  using Metrics = std::vector<std::pair<std::string, std::optional<double>>>;

  /// The traffic that a point planned, after scaling and rounding.
  struct Traffic {
    std::int64_t demands = 0;
    Amount amount = 0;
    std::string unit;

    static Traffic of(const Instance& instance);
  };

  std::string inputs;  ///< The `fingerprint` of the point's inputs.
  std::string status;  ///< The plan's, or `kError`.
  std::string message;
  std::optional<Money> cost;
  std::optional<Money> lower_bound;
  double seconds = 0;
  std::int64_t threads = 0;
  std::int64_t plan_bytes = 0;     ///< 0 if there is no plan.
  Metrics metrics;                 ///< The model's own.
  Metrics quantities;              ///< Of each item on the bill.
  std::optional<Traffic> traffic;  ///< Optional in the file, even if there is a plan.

  static Outcome of(const Plan& plan);
  /// Throws InputError if the value is not a saved outcome.
  static Outcome read(const Value& root);
  void write(std::ostream& out) const;

  [[nodiscard]] bool is_complete() const { return status == "feasible" || status == "optimal"; }
};

}  // namespace wdmplan::sweep
