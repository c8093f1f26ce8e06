#pragma once

#include <unordered_map>

#include "engine/io/value.hpp"
#include "graph/network.hpp"

namespace wdmplan {

/// Finds nodes or links by name. It keeps views of the names, which the documents own.
template <class I>
class NameIndex {
 public:
  explicit NameIndex(std::string_view noun) : noun_(noun) {}

  /// Gives the name the next id. Throws InputError if it is taken.
  void add(const Value& id) {
    if (!ids_.emplace(id.name(), I(names_.size())).second) {
      id.fail("there is already a " + describe(id) + "; ids must be unique");
    }
    names_.push_back(id.name());
  }

  [[nodiscard]] std::optional<I> find(const Value& id) const {
    const auto found = ids_.find(id.text());
    return found == ids_.end() ? std::nullopt : std::optional(found->second);
  }

  /// Throws InputError, with a suggestion, for an unknown name.
  [[nodiscard]] I at(const Value& id) const {
    if (const auto found = find(id)) return *found;
    id.fail("unknown " + describe(id) + "; " + suggest(id.name(), names_));
  }

 private:
  [[nodiscard]] std::string describe(const Value& id) const {
    return std::string(noun_) + ' ' + in_quotes(id.name());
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
