#pragma once

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cost/money.hpp"

namespace wdmplan {

/// Streams JSON that suits `grep` and `diff`: the caller says which lists and objects get a line
/// per child. Money is written as an exact decimal. Closing the root flushes the text.
class JsonWriter {
 public:
  enum class Layout { one_line, line_per_child };

  explicit JsonWriter(std::ostream& out) : out_(out) {}

  void open_object(Layout layout = Layout::one_line) { open('{', '}', layout); }
  void open_list(Layout layout = Layout::one_line) { open('[', ']', layout); }
  void close();

  JsonWriter& key(std::string_view name);

  /// The text must be UTF-8.
  void value(std::string_view text);
  void value(std::int64_t integer);
  /// Writes the shortest text that reads back as the same number, which must be finite.
  void value(double number);
  void value(Money money) { literal(money.to_string()); }
  void boolean(bool truth) { literal(truth ? "true" : "false"); }
  template <class T>
  void value(const std::optional<T>& optional) {
    optional ? value(*optional) : literal("null");
  }

  /// Writes a value that is JSON already.
  void literal(std::string_view text);
  /// Returns a text as a JSON string, so that a name which is written often is escaped only once.
  static std::string quoted(std::string_view text);

  template <class T>
  void member(std::string_view name, const T& content) {
    key(name).value(content);
  }

  /// Writes `name: [...]`, and calls `write_item` on each of the items.
  template <class Range, class Write>
  void list(std::string_view name, const Range& items, Layout layout, const Write& write_item) {
    key(name).open_list(layout);
    for (const auto& item : items) write_item(item);
    close();
  }

  /// Writes a list with an object on each line, and calls `write_members` inside each.
  template <class Range, class Write>
  void records(std::string_view name, const Range& items, const Write& write_members) {
    list(name, items, Layout::line_per_child, [&](const auto& item) {
      open_object();
      write_members(item);
      close();
    });
  }

  /// Writes the same as `records`, for the indexes below `count`, but formats them on all threads.
  /// `write_members` must write to the writer that it is given.
  void records_in_parallel(std::string_view name, std::size_t count,
                           const std::function<void(JsonWriter&, std::size_t)>& write_members);

 private:
  struct Level {
    char closer;
    Layout layout;
    bool empty = true;
  };

  void open(char opener, char closer, Layout layout);
  void write_text(std::string_view text, bool is_key);
  [[nodiscard]] bool needs_inline_comma() const;
  void separate();
  void new_line();
  void flush();

  std::ostream& out_;
  std::string buffer_;
  std::vector<Level> levels_;
  bool after_key_ = false;
};

}  // namespace wdmplan
