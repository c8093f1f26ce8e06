#include "engine/formats/omissions.hpp"

#include <fmt/core.h>

#include "engine/support/wording.hpp"

namespace wdmplan::formats {

void Omissions::report(const std::string& file, Diagnostics& diagnostics) const {
  for (const Kind& kind : kinds_) {
    diagnostics.warnings.push_back(fmt::format(
        "{}: {}{}", place(file, kind.line), kind.text,
        kind.others > 0 ? fmt::format(" (and {} more like it)", grouped(kind.others)) : ""));
  }
}

}  // namespace wdmplan::formats
