#pragma once

#include <string>
#include <string_view>

namespace wdmplan {

/// Returns a text that is the same for names that differ only in case, in any script.
std::string folded_case(std::string_view text);

}  // namespace wdmplan
