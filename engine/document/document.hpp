#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace wdmplan {

class Value;

/// The file or flag that a document's values come from.
struct Origin {
  std::string name;    ///< A file or a flag, for messages.
  std::string folder;  ///< What paths are relative to. Empty: the working folder.

  static Origin of_file(const std::string& path);
};

/// A tree of lists, maps and text, in which every value knows its file and line.
///
/// Each format's parser builds one, so that what the values mean is checked in a single place.
/// Scalars stay text until a `Value` is asked for a type: a node may be called NO or 007. The
/// tree is one array in document order, at 16 bytes a value. A map's children alternate between
/// key and value.
class Document {
 public:
  enum class Kind : std::uint8_t { null, scalar, list, map };

  explicit Document(Origin origin) : origins_{std::move(origin)} {}

  /// Returns a document that holds an empty map.
  static Document blank(Origin origin);

  /// Returns a view of the root, which is valid until the document changes or moves.
  [[nodiscard]] Value root() const;
  [[nodiscard]] bool empty() const { return entries_.empty(); }

  // Building, in document order. Line 0 means that there is no line number.

  void add_scalar(std::string_view text, std::size_t line);
  void add_null(std::string_view spelling, std::size_t line);
  void add_member(std::string_view key, std::string_view text, std::size_t line);
  /// Starts a list or a map. Throws InputError if nesting is too deep.
  void open(Kind kind, std::size_t line);
  /// Throws InputError if a map repeats a key, or has one that is not text.
  void close();
  /// Returns the position that the next value will have.
  [[nodiscard]] std::size_t next_position() const { return entries_.size(); }
  /// Adds a copy of the value at an earlier position, for a YAML alias. Throws InputError if that
  /// value is still open, or if the copies exceed their size limit.
  void repeat(std::size_t position, std::size_t line);

  // Editing a finished document.

  /// Sets the value at a path of map keys and list indices, and creates any missing maps.
  void set(std::span<const std::string_view> keys, const Document& value);
  /// Drops the line numbers, so that messages name only the origin, as they should for a flag.
  void forget_lines();
  /// Turns the root's member `key: x` into `key: {inner_key: x}`. The member must exist.
  void nest(std::string_view key, std::string_view inner_key);
  /// Turns the root `x` into `{key: x}`.
  void nest_root(std::string_view key) { wrap({}, 0, key); }

 private:
  friend class Value;

  struct Entry {
    Kind kind;
    std::uint16_t origin;
    std::uint32_t line;
    std::uint32_t offset;  ///< Into `text_`.
    std::uint32_t size;    ///< Text length, or the entries that a list or map spans.

    [[nodiscard]] bool is_container() const { return kind == Kind::list || kind == Kind::map; }
    [[nodiscard]] std::size_t span() const { return is_container() ? size : 1; }
  };

  [[nodiscard]] std::size_t after(std::size_t at) const { return at + entries_[at].span(); }
  [[nodiscard]] std::string_view text(std::size_t at) const {
    const Entry& entry = entries_[at];
    return {text_.data() + entry.offset, entry.is_container() ? 0 : entry.size};
  }
  /// Returns the position of the value under a key, or 0 if the key is missing.
  [[nodiscard]] std::size_t member(std::size_t map, std::string_view key) const;
  [[nodiscard]] std::string place(std::size_t at) const;

  Entry store(Kind kind, std::string_view text, std::size_t line, std::uint16_t origin = 0);
  void check_keys(std::size_t map);
  /// Finds or creates the child `key` of the last ancestor, and returns its position.
  std::size_t descend(std::span<const std::size_t> ancestors, std::string_view key,
                      std::uint16_t origin);
  void wrap(std::span<const std::size_t> ancestors, std::size_t at, std::string_view key);
  void splice(std::span<const std::size_t> ancestors, std::size_t at, std::size_t removed,
              std::span<const Entry> added);

  std::vector<Origin> origins_;
  std::vector<Entry> entries_;
  std::string text_;
  std::vector<std::size_t> open_;  ///< Containers not yet closed, outermost first.
  std::vector<std::size_t> keys_;  ///< Scratch space for `check_keys`.
  std::size_t repeated_ = 0;
};

}  // namespace wdmplan
