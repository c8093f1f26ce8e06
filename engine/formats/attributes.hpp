#pragma once

#include <map>

#include "engine/formats/records.hpp"

namespace wdmplan::formats {

/// Reads the named attributes of a graph's nodes and edges into fields. Warns of one that is not
/// read if its name suggests that it could change the design. It must outlive the fields' use.
class AttributeReader {
 public:
  AttributeReader(Records& records, Role role) : records_(records), role_(role) {}
  explicit AttributeReader(Records& records) : AttributeReader(records, records.options().role) {}

  /// Stores the text in the field that the name denotes, if any.
  void set(Fields& fields, std::string_view name, std::string_view text);
  /// Tests whether the name denotes a field that holds a list: huts or risk groups.
  [[nodiscard]] bool is_list(std::string_view name);
  /// Adds an item to such a field.
  void append(Fields& fields, std::string_view name, std::string_view item);
  /// Passes over an attribute whose form or place keeps it from being read.
  void skip(std::string_view name, std::size_t line);

 private:
  struct Meaning {
    std::optional<Heading> heading;
    bool needs_warning = false;  ///< If it is not read.
  };

  Meaning& meaning_of(std::string_view name);

  Records& records_;
  Role role_;
  bool has_two_lengths_ = false;
  std::map<std::string, Meaning, std::less<>> meanings_;
};

}  // namespace wdmplan::formats
