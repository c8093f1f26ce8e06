#pragma once

#include "engine/formats/records.hpp"

namespace wdmplan::formats {

/// A file's bytes if it is a workbook, and otherwise its decoded text.
struct Content {
  Origin origin;
  std::string data;

  static Content of(std::string bytes, Origin origin, Diagnostics& diagnostics);
};

/// The file's document, if it is YAML or JSON of our own.
std::optional<Document> read_own(const Content& content);

/// Recognises a file by its content. Another tool's file goes into the records; YAML or JSON of
/// our own is returned instead. Throws InputError if it is neither.
std::optional<Document> read_content(const Content& content, Records& records);

/// Reads a table of nodes that stands in a file of its own.
void read_node_table(const Content& content, Records& records);

}  // namespace wdmplan::formats
