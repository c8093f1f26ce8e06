#pragma once

#include "engine/document/document.hpp"

namespace wdmplan {

/// Parses JSON from UTF-8 text. Numbers keep their digits, so that money stays exact.
Document parse_json(const std::string& text, const Origin& origin);

}  // namespace wdmplan
