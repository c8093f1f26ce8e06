#pragma once

#include <unordered_map>

#include "engine/document/value.hpp"
#include "graph/network.hpp"

namespace wdmplan {

/// Finds nodes or links by name. It keeps views of the names, which the input files own.
template <class I>
class NameIndex {
 public:
  explicit NameIndex(std::string_view noun) : noun_(noun) {}

  /// Gives the name the next id. Returns false if the name is taken.
  bool add(std::string_view name) {
    const bool is_new = ids_.emplace(name, I(names_.size())).second;
    if (is_new) names_.push_back(name);
    return is_new;
  }
  /// Does the same, but throws InputError if the name is taken.
  void add(const Value& id) {
    if (!add(id.name()))
      id.fail("there is already a " + describe(id.name()) + "; ids must be unique");
  }
  /// Adds a second name for an id, unless that name is taken.
  void add_alias(std::string_view name, I id) { ids_.emplace(name, id); }

  [[nodiscard]] std::optional<I> find(std::string_view name) const {
    const auto found = ids_.find(name);
    return found == ids_.end() ? std::nullopt : std::optional(found->second);
  }
  [[nodiscard]] std::optional<I> find(const Value& id) const { return find(id.text()); }

  /// Throws InputError for an unknown name.
  [[nodiscard]] I at(const Value& id) const {
    if (const auto found = find(id)) return *found;
    id.fail(unknown(id.name()));
  }
  /// Returns the message for an unknown name, with a suggestion.
  [[nodiscard]] std::string unknown(std::string_view name) const {
    return "unknown " + describe(name) + "; " + suggest(name, names_);
  }

 private:
  [[nodiscard]] std::string describe(std::string_view name) const {
    return std::string(noun_) + ' ' + in_quotes(name);
  }

  std::string_view noun_;
  Words names_;
  std::unordered_map<std::string_view, I> ids_;
};

struct NetworkNames {
  NameIndex<NodeId> nodes{"node"};
  NameIndex<LinkId> links{"link"};
};

}  // namespace wdmplan
