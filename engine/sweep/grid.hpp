#pragma once

#include "engine/core/scenario.hpp"
#include "engine/document/override.hpp"
#include "engine/document/value.hpp"

namespace wdmplan::sweep {

/// A scenario key and the values that it takes.
struct Axis {
  /// Sweep files are small, so each value keeps its text, and ranges are worked out on demand.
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

  /// The value as results show it.
  [[nodiscard]] std::string label(std::size_t index) const;
  [[nodiscard]] Override override_with(std::size_t index) const;
};

struct ScenarioName {
  std::string label;  ///< As the sweep file has it.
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

/// A sweep file. Its points are numbered so that those which differ only in their seed are
/// neighbours.
struct Grid {
  static constexpr std::string_view kSeedKey = "solve.seed";

  std::vector<ScenarioName> scenarios;
  std::vector<Axis> axes;
  std::vector<Override> fixed;  ///< For every point, before its own values.
  SlurmOptions slurm;
  std::optional<std::int64_t> threads;  ///< The most that `solve.threads` is set to.

  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::size_t seed_count() const;
  [[nodiscard]] Point point(std::size_t number) const;
  /// The scenario's label, then each axis's.
  [[nodiscard]] std::vector<std::string> labels(const Point& point) const;
  /// Throws InputError if the point has a bad value.
  [[nodiscard]] Scenario load(const Point& point, Diagnostics& diagnostics) const;
};

}  // namespace wdmplan::sweep
