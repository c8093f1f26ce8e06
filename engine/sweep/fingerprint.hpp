#pragma once

#include <string>
#include <string_view>

#include "engine/core/scenario.hpp"

namespace wdmplan::sweep {

/// Returns the 64-bit FNV-1a hash in hexadecimal. Sweep folders store it, so it must never change.
std::string fingerprint(std::string_view text);

/// Hashes all resolved inputs that determine a plan. Comments and file names do not affect it.
std::string fingerprint(const Scenario& scenario);

}  // namespace wdmplan::sweep
