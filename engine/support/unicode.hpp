#pragma once

#include <string>
#include <string_view>

namespace wdmplan {

/// Returns the one spelling of all names that look the same: composed (NFC), without zero-width
/// characters, with a plain space for any other, and with no space at either end. Text that is not
/// valid UTF-8 is returned as it is.
std::string canonical_name(std::string_view name);

}  // namespace wdmplan
