#pragma once

#include <string>
#include <string_view>

#include "engine/support/input_error.hpp"

namespace wdmplan {

/// The content of a file or pipe. Throws InputError if it cannot be read, or is too large.
std::string read_bytes(const std::string& path);

/// Turns bytes into UTF-8 with "\n" line ends and no byte-order mark. It recognises UTF-8, UTF-16
/// and UTF-32, takes other text for Windows-1252 with a warning, and refuses binary data.
std::string decode_text(std::string text, const std::string& name, Diagnostics& diagnostics);

/// The length of the UTF-8 character that the text starts with, or 0 if it starts with none.
std::size_t utf8_length(std::string_view text);

/// Empty if the code is no character.
std::string to_utf8(char32_t code);

/// The length of the longest prefix that is well-formed UTF-8.
std::size_t utf8_prefix(std::string_view text);

/// The line, counted from 1, that holds a byte.
std::size_t line_at(std::string_view text, std::size_t offset);

}  // namespace wdmplan
