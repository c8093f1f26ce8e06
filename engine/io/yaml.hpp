#pragma once

#include "engine/io/document.hpp"

namespace wdmplan {

/// Parses one YAML document from UTF-8 text. Text without a document gives a null root.
Document parse_yaml(const std::string& text, const Origin& origin);

/// The text as a scalar that every YAML reader takes for text: in quotes, unless it is a plain
/// word.
std::string yaml_text(std::string_view text);

}  // namespace wdmplan
