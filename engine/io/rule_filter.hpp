#pragma once

#include "engine/core/scenario.hpp"
#include "engine/document/value.hpp"

namespace wdmplan {

/// Removes from imported demands the rules that the scenario's model or network cannot keep. The
/// same key in a scenario is refused, but a table often serves several models and other purposes.
class RuleFilter {
 public:
  RuleFilter(const Value& scenario, const Instance& instance);

  void apply(Demand& demand);
  /// Warns once for each rule that was removed.
  void report(const std::string& place, Diagnostics& diagnostics) const;

 private:
  struct Removal {
    std::string_view key;
    bool (*clear)(Demand&);  ///< Returns whether the demand had the rule.
    std::string reason;
    std::int64_t count = 0;
  };

  Protection protection_;
  std::vector<Removal> removals_;
};

}  // namespace wdmplan
