#pragma once

#include "engine/formats/attributes.hpp"

namespace wdmplan::formats {

/// Reads the attributes in the Python dictionary that the text starts with, such as
/// `{'length': 80, 'srlg': ['a', 'b']}`. Returns false if it is malformed.
[[nodiscard]] bool read_python_dictionary(std::string_view text, AttributeReader& attributes,
                                          Fields& fields);

}  // namespace wdmplan::formats
