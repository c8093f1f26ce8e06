#pragma once

#include <string>
#include <string_view>

#include "engine/core/scenario.hpp"

namespace wdmplan::sweep {

/// 64-bit FNV-1a, in hexadecimal. Sweep folders hold these, so it must never change.
std::string fingerprint(std::string_view text);

/// Of all that decides a plan, as resolved: neither a comment nor a file's name counts.
std::string fingerprint(const Scenario& scenario);

}  // namespace wdmplan::sweep
