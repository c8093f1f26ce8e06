#pragma once

#include "engine/formats/records.hpp"

namespace wdmplan::formats {

/// A file's bytes if it is a workbook, and otherwise its decoded text.
struct Content {
  Origin origin;
  std::string data;

  static Content of(std::string bytes, Origin origin, Diagnostics& diagnostics);

  [[nodiscard]] bool is_workbook() const;
};

/// Returns the file's document, if it is wdmplan's own YAML or JSON.
std::optional<Document> read_own(const Content& content);

/// Detects a file's format from its content. Reads another tool's file into the records, or returns
/// the document of wdmplan's own YAML or JSON. Throws InputError if the file is neither.
std::optional<Document> read_content(const Content& content, Records& records);

/// Reads a separate file that holds a table of nodes.
void read_node_table(const Content& content, Records& records);

}  // namespace wdmplan::formats
