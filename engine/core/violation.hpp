#pragma once

#include <string>
#include <vector>

namespace wdmplan {

/// The rules that a plan can break.
enum class Rule {
  broken_path,
  looping_path,
  missing_backup,
  needless_backup,
  shared_link,
  shared_node,
  shared_risk_group,
  ignored_pin,
  path_limit,
  avoided_place,
  missed_node,
  split_demand,
  diversity,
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

/// A broken rule, and where the plan breaks it.
struct Violation {
  Rule rule;
  std::string detail;

  /// Returns the rule's name and the detail, such as "shared link: route 3 ...".
  [[nodiscard]] std::string to_string() const;
};

using Violations = std::vector<Violation>;

}  // namespace wdmplan
