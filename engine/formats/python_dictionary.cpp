#include "engine/formats/python_dictionary.hpp"

namespace wdmplan::formats {
namespace {

bool opens_python_list(char c) {
  return c == '[' || c == '(' || c == '{';
}

/// Splits the bracketed text that `text` starts with at its own commas and colons, which are those
/// outside strings and inner brackets. Returns nothing if the bracket does not close.
std::optional<Words> python_items(std::string_view text) {
  Words items;
  std::size_t start = 1;
  int depth = 0;
  char quote = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (quote != 0) {
      if (c == '\\') ++at;
      if (c == quote) quote = 0;
      continue;
    }
    if (c == '\'' || c == '"') quote = c;
    if (opens_python_list(c)) ++depth;
    if (c == ']' || c == ')' || c == '}') --depth;
    if (depth > 1 || (depth == 1 && c != ',' && c != ':')) continue;
    if (const std::string_view item = trimmed(text.substr(start, at - start)); !item.empty())
      items.push_back(item);
    if (depth == 0) return items;
    start = at + 1;
  }
  return std::nullopt;
}

/// Returns a string without its quotes, a NumPy number without its type, and nothing for None.
std::string_view python_scalar(std::string_view text) {
  if (text.starts_with("np.") && text.ends_with(')')) {
    text.remove_suffix(1);
    text.remove_prefix(text.find('(') + 1);
  }
  if (text == "None" || text == "nan") return {};
  const bool is_quoted = text.size() > 1 && (text[0] == '\'' || text[0] == '"');
  return is_quoted ? text.substr(1, text.size() - 2) : text;
}

}  // namespace

bool read_python_dictionary(std::string_view text, AttributeReader& attributes, Fields& fields) {
  const std::optional<Words> entries = python_items(text);
  if (!entries || entries->size() % 2 != 0) return false;
  for (std::size_t i = 0; i < entries->size(); i += 2) {
    const std::string_view name = python_scalar((*entries)[i]);
    std::string_view value = (*entries)[i + 1];
    if (value == "set()") continue;
    if (value.starts_with("array([")) value.remove_prefix(value.find('['));
    if (!opens_python_list(value[0])) {
      attributes.set(fields, name, python_scalar(value));
      continue;
    }
    const bool is_dictionary = value[0] == '{' && value.find("': ") != value.npos;
    for (const std::string_view item : python_items(value).value_or(Words())) {
      attributes.is_list(name) && !is_dictionary
          ? attributes.append(fields, name, python_scalar(item))
          : attributes.skip(name, fields.line);
    }
  }
  return true;
}

}  // namespace wdmplan::formats
