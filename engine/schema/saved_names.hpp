#pragma once

#include <optional>
#include <string>
#include <unordered_map>

#include "engine/support/unicode.hpp"
#include "graph/id.hpp"

namespace wdmplan {

/// Finds a network's nodes or links by the names that a saved plan has for them. A name that is
/// spelt exactly so comes first, and then one that only looks the same.
template <class Id>
class SavedNames {
 public:
  template <class Item>
  explicit SavedNames(const IdVector<Id, Item>& items) {
    for (const Id id : items.ids()) ids_.emplace(items[id].name, id);
    for (const Id id : items.ids()) ids_.emplace(canonical_name(items[id].name), id);
  }

  [[nodiscard]] std::optional<Id> find(std::string_view name) const {
    auto found = ids_.find(std::string(name));
    if (found == ids_.end()) found = ids_.find(canonical_name(name));
    return found == ids_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  std::unordered_map<std::string, Id> ids_;
};

}  // namespace wdmplan
