#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

/// A streaming reader of XML, on Expat. Names lose their namespace prefixes.
namespace wdmplan::formats::xml {

struct Element {
  std::string name;
  std::vector<std::pair<std::string, std::string>> attributes;
  std::string text;  ///< Only the text after its last child, if it has children.
  std::size_t line = 0;
  const Element* parent = nullptr;

  /// Returns an attribute's value, or an empty text.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
  [[nodiscard]] bool is(std::string_view own_name, std::string_view parent_name) const {
    return name == own_name && parent != nullptr && parent->name == parent_name;
  }
};

/// A callback for the end of each element, so children come before their parent. It may throw.
using Visit = std::function<void(const Element&)>;
/// Returns the next piece of the input, or nothing to end the reading there.
using Source = std::function<std::string_view()>;

/// Parses the text as UTF-8, whatever it declares. Throws InputError if it is malformed, is nested
/// too deep, or declares entities.
void parse(std::string_view text, const std::string& name, const Visit& visit);

/// Reads until `is_done`, or to the end.
void parse(const Source& source, const std::string& name, const Visit& visit,
           const std::function<bool()>& is_done);

/// The names of a document's root element and of the root's first child.
struct Outline {
  std::string root;
  std::string first_child;
};
Outline outline(std::string_view text, const std::string& name);

}  // namespace wdmplan::formats::xml
