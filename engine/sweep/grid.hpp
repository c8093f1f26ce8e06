#pragma once

#include "engine/core/scenario.hpp"
#include "engine/document/override.hpp"
#include "engine/document/value.hpp"

namespace wdmplan::sweep {

/// A scenario key and the values that it takes.
struct Axis {
  /// An arithmetic or geometric sequence of values, which are computed on demand.
  struct Range {
    double first = 0;
    double step = 1;
    bool multiplies = false;
  };

  std::string key;
  Origin origin;
  std::size_t size = 0;
  std::vector<std::string> listed;  ///< In YAML. Empty for a range.
  Range range;

  /// Returns a value as the results show it.
  [[nodiscard]] std::string label(std::size_t index) const;
  [[nodiscard]] Override override_with(std::size_t index) const;
};

struct ScenarioName {
  std::string label;  ///< As written in the sweep file.
  std::string path;
};

/// What `--executor slurm` passes to `sbatch`.
struct SlurmOptions {
  std::vector<std::string> flags;
  std::int64_t points_per_task = 1;
  std::int64_t max_tasks = 1000;
  std::optional<std::int64_t> max_running;
};

/// One scenario, with a value on each axis.
struct Point {
  std::size_t scenario = 0;
  std::vector<std::size_t> values;
};

/// The contents of a sweep file. Its points are numbered so that those which differ only in their
/// seed are consecutive.
struct Grid {
  static constexpr std::string_view kSeedKey = "solve.seed";

  std::vector<ScenarioName> scenarios;
  std::vector<Axis> axes;
  std::vector<Override> fixed;  ///< Applied to every point, before its own values.
  SlurmOptions slurm;
  std::optional<std::int64_t> threads;  ///< The largest value given to `solve.threads`.

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::size_t seed_count() const;
  [[nodiscard]] Point point(std::size_t number) const;
  /// Returns the scenario's label, then the label of the point's value on each axis.
  [[nodiscard]] std::vector<std::string> labels(const Point& point) const;
  /// Reads the point's scenario with its values applied. Throws InputError if one is invalid.
  [[nodiscard]] Scenario load(const Point& point, Diagnostics& diagnostics) const;
};

}  // namespace wdmplan::sweep
