#pragma once

#include <functional>
#include <span>

#include "engine/document/value.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan {

/// A visitor over the keys of a catalog. A model describes each key once to this interface, and
/// gets both its reader and its writer from that. Ranges include both ends, and an optional field
/// may be null.
class CatalogFields {
 public:
  using Describe = std::function<void(CatalogFields&)>;

  virtual ~CatalogFields() = default;

  virtual void price(std::string_view key, Money& price) = 0;
  virtual void price(std::string_view key, std::optional<Money>& price) = 0;
  virtual void count(std::string_view key, std::int64_t& count, std::int64_t least,
                     std::int64_t most) = 0;
  virtual void count(std::string_view key, std::optional<std::int64_t>& count, std::int64_t least,
                     std::int64_t most) = 0;
  virtual void counts(std::string_view key, std::vector<std::int64_t>& counts, std::int64_t least,
                      std::int64_t most) = 0;
  virtual void number(std::string_view key, double& number, double least, double most) = 0;
  /// Describe a list entry's own value for a key that the catalog also has. It is written only if
  /// it is set.
  virtual void own_count(std::string_view key, std::optional<std::int64_t>& count,
                         std::int64_t least, std::int64_t most) = 0;
  virtual void own_number(std::string_view key, std::optional<double>& number, double least,
                          double most) = 0;
  virtual void text(std::string_view key, std::string& text) = 0;
  /// Describes a nested map. A scenario's map merges into the default, key by key.
  virtual void map(std::string_view key, const Describe& describe) = 0;

  /// Describes a list of maps. A scenario's list replaces the default, and must not be empty. A map
  /// from indexes, which is what `--set catalog.key.0.price=5` makes, changes the default's entries
  /// instead.
  template <class Entry>
  void list(std::string_view key, std::vector<Entry>& entries,
            const std::type_identity_t<std::function<void(CatalogFields&, Entry&)>>& describe) {
    list(key, {entries.size(), [&](std::size_t size) { entries.assign(size, {}); },
               [&](CatalogFields& fields, std::size_t i) { describe(fields, entries[i]); }});
  }

 protected:
  /// A list with the type of its entries erased.
  struct List {
    std::size_t size;
    std::function<void(std::size_t)> reset;
    std::function<void(CatalogFields&, std::size_t)> describe;
  };
  virtual void list(std::string_view key, const List& list) = 0;
};

/// Reads the `catalog` of a scenario or plan over the defaults, and notes those that remain.
void read_catalog(const Value& root, const CatalogFields::Describe& describe,
                  Diagnostics& diagnostics);

/// Writes the member `catalog` into an open object.
void write_catalog(JsonWriter& json, const CatalogFields::Describe& describe);

/// Lists a catalog's numbers for a message: "2.5, 10, 40".
std::string listed_numbers(std::span<const double> numbers);

/// Refuses a catalog list in which two entries have the same value of a field.
template <class Entry, class Field>
void require_distinct(const Value& root, std::string_view key, const std::vector<Entry>& entries,
                      Field Entry::* field, std::string_view field_name) {
  for (const Entry& entry : entries) {
    if (std::ranges::count(entries, entry.*field, field) == 1) continue;
    root.at("catalog").at(key).fail("two entries of `" + std::string(key) + "` have the same `" +
                                    std::string(field_name) + "`; keep one");
  }
}

}  // namespace wdmplan
