#include "engine/document/json.hpp"

#include <fmt/core.h>
#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include "engine/support/input_error.hpp"
#include "engine/support/text.hpp"

namespace wdmplan {
namespace {

// NOLINTBEGIN(readability-identifier-naming): RapidJSON's concepts dictate these names.

/// A RapidJSON input stream that counts lines.
struct LineStream {
  using Ch = char;

  [[nodiscard]] char Peek() const { return text[offset]; }
  char Take() {
    if (text[offset] == '\n') ++line;
    return text[offset++];
  }
  [[nodiscard]] std::size_t Tell() const { return offset; }

  // RapidJSON's stream concept requires these, though only in-place parsing calls them.
  static char* PutBegin() { return nullptr; }
  static void Put(char /*c*/) {}
  static std::size_t PutEnd(char* /*begin*/) { return 0; }

  const char* text;
  std::size_t offset = 0;
  std::size_t line = 1;
};

/// Builds a document from RapidJSON's events. Keys and raw numbers arrive as strings.
class JsonBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonBuilder> {
 public:
  JsonBuilder(const LineStream& stream, Document& document)
      : stream_(stream), document_(document) {}

  // NOLINTBEGIN(bugprone-derived-method-shadowing-base-method): the base dispatches statically.
  bool Null() {
    document_.add_null("", stream_.line);
    return true;
  }
  bool Bool(bool value) { return scalar(value ? "true" : "false"); }
  bool String(const char* text, rapidjson::SizeType size, bool /*copy*/) {
    return scalar({text, size});
  }
  bool StartObject() { return open(Document::Kind::map); }
  bool EndObject(rapidjson::SizeType /*size*/) { return close(); }
  bool StartArray() { return open(Document::Kind::list); }
  bool EndArray(rapidjson::SizeType /*size*/) { return close(); }
  // NOLINTEND(bugprone-derived-method-shadowing-base-method)

 private:
  bool scalar(std::string_view text) {
    document_.add_scalar(text, stream_.line);
    return true;
  }
  bool open(Document::Kind kind) {
    document_.open(kind, stream_.line);
    return true;
  }
  bool close() {
    document_.close();
    return true;
  }

  const LineStream& stream_;
  Document& document_;
};

// NOLINTEND(readability-identifier-naming)

/// Returns the cause and cure of the usual slips, which the parser reports only by what it
/// expected.
std::string_view usual_json_slip(std::string_view text, std::size_t offset) {
  const std::string_view rest = text.substr(std::min(offset, text.size()));
  const std::string_view before =
      text.substr(0, text.substr(0, offset).find_last_not_of(" \t\n") + 1);
  if (rest.empty()) return "the file ends too soon; is it whole?";
  if (rest.starts_with("//") || rest.starts_with("/*") || rest.starts_with('#'))
    return "JSON has no comments; remove this one";
  if (before.ends_with(',') && (rest.starts_with('}') || rest.starts_with(']')))
    return "remove the comma before the closing bracket";
  if (rest.starts_with('\'') || rest.starts_with("“") || rest.starts_with("”"))
    return "put names and text in plain double quotes";
  if (rest.starts_with("\u00A0")) return "replace the no-break spaces with plain ones";
  if (rest.starts_with("```")) return "remove the Markdown fence";
  return "";
}

}  // namespace

Document parse_json(const std::string& text, const Origin& origin) {
  Document document(origin);
  LineStream stream{text.c_str()};
  JsonBuilder builder(stream, document);
  const rapidjson::ParseResult result =
      rapidjson::Reader().Parse < rapidjson::kParseNumbersAsStringsFlag |
      rapidjson::kParseNanAndInfFlag > (stream, builder);
  if (result.IsError()) {
    const std::string_view slip = usual_json_slip(text, result.Offset());
    throw InputError(place(origin.name, line_at(text, result.Offset())),
                     fmt::format("not valid JSON: {}",
                                 slip.empty() ? rapidjson::GetParseError_En(result.Code()) : slip));
  }
  return document;
}

}  // namespace wdmplan
