#pragma once

#include "engine/io/document.hpp"

namespace wdmplan {

/// Parses one YAML document from UTF-8 text. Text without a document gives a null root.
Document parse_yaml(const std::string& text, const Origin& origin);

}  // namespace wdmplan
