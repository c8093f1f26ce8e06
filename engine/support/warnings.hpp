#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace wdmplan {

/// Starts a warning that was taken from a plan whose scenario may differ from the present one.
constexpr std::string_view kFromEarlierPlan = "from an earlier plan: ";

/// Returns each warning once, in order, as valid UTF-8. One from an earlier plan is left out if it
/// has been given afresh.
std::vector<std::string> distinct_warnings(std::span<const std::string> warnings);

/// Returns the distinct warnings to show. If there are many, it keeps the first few of each kind,
/// and adds a line that counts the rest and ends with `where_all_are`. Warnings are of one kind if
/// they differ only in numbers and quoted names.
std::vector<std::string> warnings_to_show(std::span<const std::string> warnings,
                                          std::string_view where_all_are);

}  // namespace wdmplan
