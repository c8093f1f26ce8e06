#pragma once

#include <initializer_list>
#include <optional>

#include "engine/document/document.hpp"
#include "engine/support/input_error.hpp"
#include "engine/support/named.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan {

/// A view of one value of a `Document`. If the value has the wrong type or is out of range, an
/// accessor throws an InputError that gives its file, line and key.
class Value {
 public:
  class Items;

  [[nodiscard]] bool is_null() const { return kind() == Document::Kind::null; }
  [[nodiscard]] bool is_scalar() const { return kind() == Document::Kind::scalar; }
  [[nodiscard]] bool is_list() const { return kind() == Document::Kind::list; }
  [[nodiscard]] bool is_map() const { return kind() == Document::Kind::map; }

  /// Returns "file:line", or the flag that set the value.
  [[nodiscard]] std::string place() const { return document_->place(at_); }
  [[nodiscard]] std::size_t line() const { return document_->entries_[at_].line; }
  [[noreturn]] void fail(const std::string& cause) const;
  /// Fails with "`key` must be <expectation>, not <this value>".
  [[noreturn]] void reject(std::string_view expectation) const;

  // Maps.

  /// Returns nothing if the key is missing or its value is null.
  [[nodiscard]] std::optional<Value> find(std::string_view key) const;
  /// Tests whether the key is present, even if its value is null.
  [[nodiscard]] bool has(std::string_view key) const { return member(key).has_value(); }
  [[nodiscard]] Value at(std::string_view key) const;
  [[nodiscard]] std::vector<std::pair<std::string_view, Value>> members() const;
  /// Throws if the map has any other key.
  void allow_keys(std::span<const std::string_view> keys) const;
  void allow_keys(std::initializer_list<std::string_view> keys) const {
    allow_keys(std::span(keys.begin(), keys.size()));
  }

  // Lists.

  [[nodiscard]] Items items() const;
  /// Throws if the list has more than `most` items.
  [[nodiscard]] Items items(std::int64_t most, std::string_view noun) const;

  // Scalars. Ranges include both ends.

  [[nodiscard]] std::string_view text() const;
  /// Returns text that can be an id: not empty, and of bounded length.
  [[nodiscard]] std::string_view name() const;
  /// Resolves a path against the value's file, or against the working folder if a flag set it.
  [[nodiscard]] std::string path() const;
  /// Also accepts yes, no, on and off, in upper or lower case.
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] double number(double least, double most) const;
  [[nodiscard]] double positive_number(double most) const;
  [[nodiscard]] std::int64_t integer(std::int64_t least, std::int64_t most) const;
  /// Returns an amount of either sign, rounded to six decimals.
  [[nodiscard]] Money money() const;
  /// Returns an amount that is not negative, and warns if it had to be rounded.
  [[nodiscard]] Money price(Diagnostics& diagnostics) const;

  /// Returns the row of the table whose `name` equals this value.
  template <class Table>
  [[nodiscard]] const auto& row_of(const Table& table) const {
    for (const auto& row : table) {
      if (row.name == text()) return row;
    }
    reject_choice(names_of(table));
  }

 private:
  friend class Document;

  Value(const Document& document, std::size_t at, std::string_view key)
      : document_(&document), at_(at), key_(key) {}

  [[nodiscard]] Document::Kind kind() const { return document_->entries_[at_].kind; }
  [[nodiscard]] std::string_view spelling() const { return document_->text(at_); }
  [[nodiscard]] std::optional<Value> member(std::string_view key) const;
  [[noreturn]] void reject_number(const std::string& expectation) const;
  [[noreturn]] void reject_choice(const Words& choices) const;

  const Document* document_;
  std::size_t at_;
  std::string_view key_;  ///< For messages. The items of a list have the list's key.
};

/// The items of a list, for range-based loops.
class Value::Items {
 public:
  struct Iterator {
    Value value;
    Value operator*() const { return value; }
    void operator++() { value.at_ = value.document_->after(value.at_); }
    bool operator==(const Iterator& other) const { return value.at_ == other.value.at_; }
  };

  explicit Items(Value list) : list_(list) {}
  [[nodiscard]] Iterator begin() const { return iterator(list_.at_ + 1); }
  [[nodiscard]] Iterator end() const { return iterator(list_.document_->after(list_.at_)); }

 private:
  [[nodiscard]] Iterator iterator(std::size_t at) const {
    return {Value(*list_.document_, at, list_.key_)};
  }

  Value list_;
};

}  // namespace wdmplan
