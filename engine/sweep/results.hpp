#pragma once

#include <map>
#include <set>

#include "engine/sweep/runner.hpp"

namespace wdmplan::sweep {

/// Statistics over the points that differ only in their seed. Only complete plans count for costs.
struct Setting {
  std::vector<std::string> labels;  ///< Of the scenario, then of each axis except the seed.
  std::int64_t runs = 0;
  std::int64_t complete = 0;
  std::optional<Money> best;
  std::optional<Money> mean;
  std::optional<Money> worst;
  std::optional<Money> lower_bound;
  double seconds = 0;  ///< The mean.
  std::string best_plan;
};

struct Digest {
  static constexpr std::size_t kSettingsKept = 24;

  std::vector<std::string> keys;  ///< The scenario key of each of a setting's labels.
  std::vector<Setting> first_settings;
  std::optional<Setting> cheapest;  ///< By its mean.
  std::map<std::string, std::int64_t> statuses;
  std::string first_error;
  std::set<std::int64_t> threads;  ///< The distinct thread counts that points ran with.
};

/// Writes `results.csv` and `summary.csv`, a row at a time, and returns an overview for the
/// terminal. A point without a result has the status `missing`.
Digest write_results(const Grid& grid, const Folder& folder, const States& states);

}  // namespace wdmplan::sweep
