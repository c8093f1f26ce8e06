#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "engine/support/named.hpp"

namespace wdmplan::formats {

/// The scenario key that names a file, and so what is read from it.
enum class Role { network, demands };

/// The properties of a node, a link or a demand that a column or an attribute can give.
enum class Field {
  id,
  label,
  lon,
  lat,
  x,
  y,
  type,
  from,
  to,
  km,
  huts,
  pmd,
  srlg,
  amount,
  rate,
  // The terms of a link's fibers.
  max_fibers,
  fiber_price,
  setup_price,
  // The rules of a service.
  protection,
  max_km,
  max_ms,
  max_hops,
  avoid_nodes,
  avoid_links,
  through,
  loose,
  split,
  diverse,
  diverse_from,
  path,
  backup,
};

constexpr bool is_service_rule(Field field) {
  return field >= Field::protection;
}
constexpr bool is_fiber_term(Field field) {
  return field >= Field::max_fibers && !is_service_rule(field);
}

constexpr auto kFields = std::to_array<Named<Field>>({
    {"id", Field::id},
    {"name", Field::label},
    {"lon", Field::lon},
    {"lat", Field::lat},
    {"x", Field::x},
    {"y", Field::y},
    {"type", Field::type},
    {"from", Field::from},
    {"to", Field::to},
    {"km", Field::km},
    {"huts", Field::huts},
    {"pmd", Field::pmd},
    {"srlg", Field::srlg},
    {"amount", Field::amount},
    {"rate", Field::rate},
    {"max_fibers", Field::max_fibers},
    {"fiber_price", Field::fiber_price},
    {"setup_price", Field::setup_price},
    {"protection", Field::protection},
    {"max_km", Field::max_km},
    {"max_ms", Field::max_ms},
    {"max_hops", Field::max_hops},
    {"avoid_nodes", Field::avoid_nodes},
    {"avoid_links", Field::avoid_links},
    {"through", Field::through},
    {"loose", Field::loose},
    {"split", Field::split},
    {"diverse", Field::diverse},
    {"diverse_from", Field::diverse_from},
    {"path", Field::path},
    {"backup", Field::backup},
});

template <class T>
struct PerField : std::array<T, kFields.size()> {
  T& operator[](Field field) { return this->at(static_cast<std::size_t>(field)); }
  const T& operator[](Field field) const { return this->at(static_cast<std::size_t>(field)); }
};

/// The name of a column or an attribute, and the field and unit that it denotes.
struct Heading {
  std::string text;
  Field field = Field::id;
  bool is_vague = false;  ///< Such as "weight". Any other name for the field takes priority.
  /// The factor that converts its unit to km, ms, Gbit/s or ps/√km, if it names a unit.
  std::optional<double> factor;
  std::string unknown_unit;  ///< Text in brackets that is not a unit of the field.
  bool is_unit_final =
      false;  ///< A cell or a sheet's own options gave it, so `length_unit` yields.
};

/// Recognises the usual names of fields, ignoring case, spaces and punctuation.
std::optional<Heading> classify(std::string_view text, Role role);

/// Makes the heading for a column that the user assigned to a field, with any unit the name ends
/// in.
Heading heading_for(Field field, std::string_view name);

/// Replaces full-width forms, as East Asian keyboards type them, with ASCII.
std::string narrowed(std::string_view text);

/// Keeps only letters and digits, in lower case: "Node A" becomes "nodea".
std::string squashed(std::string_view text);

/// Removes spaces at both ends, including no-break spaces.
std::string_view trimmed(std::string_view text);

/// One node, link or demand, as text. A field that is empty is missing.
struct Fields {
  /// Sets the heading's field, unless it is already set under a name that is at least as specific.
  /// The heading must outlive this object.
  void set(const Heading& heading, std::string_view text);
  void reset(std::size_t new_line);

  std::string& operator[](Field field) { return texts[field]; }
  const std::string& operator[](Field field) const { return texts[field]; }

  std::size_t line = 0;
  PerField<std::string> texts;
  PerField<const Heading*> headings{};  ///< Null where the format itself fixes the meaning.
};

}  // namespace wdmplan::formats
