#pragma once

#include <unordered_map>

#include "engine/document/value.hpp"
#include "engine/support/unicode.hpp"
#include "graph/network.hpp"

namespace wdmplan {

/// Finds nodes or links by name: by its exact spelling, or else by one that looks the same. It
/// keeps views of the names, which the input files own.
template <class I>
class NameIndex {
 public:
  explicit NameIndex(std::string_view noun) : noun_(noun) {}

  /// Gives the name the next id. Returns false if the name is taken.
  bool add(std::string_view name) {
    const bool is_new = ids_.emplace(name, I(names_.size())).second;
    if (!is_new) return false;
    add_canonical(name, I(names_.size()));
    names_.push_back(name);
    return true;
  }
  /// Does the same, but throws InputError if the name is taken.
  void add(const Value& id) {
    if (!add(id.name()))
      id.fail("there is already a " + describe(id.name()) + "; ids must be unique");
  }
  /// Adds a second name for an id, unless that name is taken.
  void add_alias(std::string_view name, I id) {
    if (ids_.emplace(name, id).second) add_canonical(name, id);
  }
  /// Sets the message for a name that a user may expect, but that has no id.
  void explain_absence(std::string_view name, std::string_view message) {
    absences_.emplace(name, message);
  }

  [[nodiscard]] std::optional<I> find(std::string_view name) const {
    if (const auto found = ids_.find(name); found != ids_.end()) return found->second;
    const std::string canonical = canonical_name(name);
    if (const auto found = ids_.find(canonical); found != ids_.end()) return found->second;
    const auto found = canonical_ids_.find(canonical);
    return found == canonical_ids_.end() ? std::nullopt : std::optional(found->second);
  }
  [[nodiscard]] std::optional<I> find(const Value& id) const { return find(id.text()); }

  /// Throws InputError for an unknown name.
  [[nodiscard]] I at(const Value& id) const {
    if (const auto found = find(id)) return *found;
    id.fail(unknown(id.name()));
  }
  /// Returns the message for an unknown name, with a suggestion.
  [[nodiscard]] std::string unknown(std::string_view name) const {
    if (const auto absence = absences_.find(canonical_name(name)); absence != absences_.end())
      return std::string(absence->second);
    return "unknown " + describe(name) + "; " + suggest(name, names_);
  }

 private:
  void add_canonical(std::string_view name, I id) {
    std::string canonical = canonical_name(name);
    if (!canonical.empty() && canonical != name) canonical_ids_.emplace(std::move(canonical), id);
  }

  [[nodiscard]] std::string describe(std::string_view name) const {
    return std::string(noun_) + ' ' + in_quotes(name);
  }

  std::string_view noun_;
  Words names_;
  std::unordered_map<std::string_view, I> ids_;
  std::unordered_map<std::string, I> canonical_ids_;  ///< Only of names that are spelt otherwise.
  std::unordered_map<std::string_view, std::string_view> absences_;
};

struct NetworkNames {
  NameIndex<NodeId> nodes{"node"};
  NameIndex<LinkId> links{"link"};
};

}  // namespace wdmplan
