#pragma once

#include <string>
#include <string_view>

#include "engine/support/input_error.hpp"

namespace wdmplan {

/// Reads a whole file or pipe. Throws InputError if it cannot be read, or is too large.
std::string read_bytes(const std::string& path);

/// Converts bytes to UTF-8 with "\n" line ends and no byte-order mark. Recognises UTF-8, UTF-16 and
/// UTF-32, reads other text as Windows-1252 with a warning, and rejects binary data.
std::string decode_text(std::string text, const std::string& name, Diagnostics& diagnostics);

/// Returns the length in bytes of the text's first character, or 0 if it is not valid UTF-8.
std::size_t utf8_length(std::string_view text);

/// Encodes a code point. Returns an empty string if it is not a valid character.
std::string to_utf8(char32_t code);

/// Returns the length of the longest prefix that is well-formed UTF-8.
std::size_t utf8_prefix(std::string_view text);

/// Returns the number, from 1, of the line that holds a byte offset.
std::size_t line_at(std::string_view text, std::size_t offset);

}  // namespace wdmplan
