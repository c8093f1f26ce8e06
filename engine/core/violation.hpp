#pragma once

#include <string>
#include <vector>

namespace wdmplan {

/// The ways in which a plan can be wrong.
enum class Rule {
  broken_path,
  looping_path,
  missing_backup,
  needless_backup,
  shared_link,
  shared_node,
  shared_risk_group,
  ignored_pin,
  unknown_demand,
  amount,
  missing_demand,
  over_served_demand,
  overfull_fiber,
  amplifiers,
  regenerator,
  budget,
  pmd,
  reach,
  overfull_lightpaths,
  node_size,
  equipment,
  architecture,
  cost,
  bill,
  status,
  lower_bound,
};

struct Violation {
  Rule rule;
  std::string detail;

  /// "shared link: route 3 ...".
  [[nodiscard]] std::string to_string() const;
};

using Violations = std::vector<Violation>;

}  // namespace wdmplan
