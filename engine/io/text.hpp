#pragma once

#include <string>
#include <string_view>

#include "engine/io/input_error.hpp"

namespace wdmplan {

/// The content of a file or pipe, decoded by `decode_text`.
std::string read_text(const std::string& path, Remarks& remarks);

/// Turns bytes into UTF-8 with "\n" line ends and no byte-order mark. It recognises UTF-8, UTF-16
/// and UTF-32, takes other text for Windows-1252 with a warning, and refuses binary data.
std::string decode_text(std::string text, const std::string& name, Remarks& remarks);

/// The length of the UTF-8 character that the text starts with, or 0 if it starts with none.
std::size_t utf8_length(std::string_view text);

/// The length of the longest prefix that is well-formed UTF-8.
std::size_t utf8_prefix(std::string_view text);

/// The line, counted from 1, that holds a byte.
std::size_t line_at(std::string_view text, std::size_t offset);

}  // namespace wdmplan
