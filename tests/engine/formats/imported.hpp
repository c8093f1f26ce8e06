#pragma once

#include "engine/formats/recognise.hpp"

namespace wdmplan {

/// Reads a text as a file of demands, before its names are matched to a network.
inline formats::Matrix matrix_in(const std::string& text, Diagnostics& diagnostics) {
  formats::Records records("d", {.role = formats::Role::demands}, diagnostics);
  formats::read_content(formats::Content::of(text, {"d"}, diagnostics), records);
  return formats::normalise(std::move(records)).matrix;
}

}  // namespace wdmplan
