#pragma once

#include <map>
#include <set>

#include "engine/sweep/runner.hpp"

namespace wdmplan::sweep {

/// The points that differ only in their seed. The costs are those of complete plans.
struct Setting {
  std::vector<std::string> labels;  ///< The scenario's, and those of the axes but the seed.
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

  std::vector<std::string> keys;  ///< What a setting's labels stand for.
  std::vector<Setting> first_settings;
  std::optional<Setting> cheapest;  ///< By its mean.
  std::map<std::string, std::int64_t> statuses;
  std::string first_error;
  std::set<std::int64_t> threads;  ///< That the points had.
};

/// Writes `results.csv` and `summary.csv`, a row at a time. A missing point has that status.
Digest write_results(const Grid& grid, const Folder& folder, const States& states);

}  // namespace wdmplan::sweep
