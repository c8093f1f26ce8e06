#include "engine/core/violation.hpp"

#include <array>

#include "engine/support/named.hpp"

namespace wdmplan {
namespace {

constexpr auto kRules = std::to_array<Named<Rule>>({
    {"broken path", Rule::broken_path},
    {"looping path", Rule::looping_path},
    {"missing backup", Rule::missing_backup},
    {"needless backup", Rule::needless_backup},
    {"shared link", Rule::shared_link},
    {"shared node", Rule::shared_node},
    {"shared risk group", Rule::shared_risk_group},
    {"ignored pin", Rule::ignored_pin},
    {"path too long", Rule::path_limit},
    {"forbidden place", Rule::avoided_place},
    {"missed node", Rule::missed_node},
    {"split demand", Rule::split_demand},
    {"not diverse", Rule::diversity},
    {"unknown demand", Rule::unknown_demand},
    {"impossible amount", Rule::amount},
    {"missing demand", Rule::missing_demand},
    {"over-served demand", Rule::over_served_demand},
    {"overfull fiber", Rule::overfull_fiber},
    {"wrong amplifiers", Rule::amplifiers},
    {"misplaced regenerator", Rule::regenerator},
    {"beyond every budget", Rule::budget},
    {"too much PMD", Rule::pmd},
    {"beyond reach", Rule::reach},
    {"overfull lightpaths", Rule::overfull_lightpaths},
    {"overfull node", Rule::node_size},
    {"unknown equipment", Rule::equipment},
    {"wrong architecture", Rule::architecture},
    {"wrong cost", Rule::cost},
    {"wrong bill", Rule::bill},
    {"wrong status", Rule::status},
    {"wrong lower bound", Rule::lower_bound},
});

}  // namespace

std::string Violation::to_string() const {
  return std::string(name_of(kRules, rule)) + ": " + detail;
}

}  // namespace wdmplan
