#pragma once

#include <functional>

#include "engine/core/plan.hpp"
#include "engine/document/value.hpp"
#include "engine/schema/model_kind.hpp"
#include "engine/support/json_writer.hpp"

namespace wdmplan {

/// The record of the equipment that is installed before an upgrade: `{cost, nodes, links}`, where
/// the model chooses the keys of each node and link. A scenario's `existing` holds the record, or
/// names a plan to derive it from.
class ExistingRecord {
 public:
  /// Writes the record's `nodes` and `links` for all that is installed once a valid plan is built.
  using WriteExisting = std::function<void(JsonWriter&, const Plan&)>;

  /// `key` is the value of `existing`. If it names a plan, that must be a valid plan of this model.
  ExistingRecord(const Value& key, std::string_view model, PlanLoader load_plan,
                 const WriteExisting& write_existing);

  /// Returns what all the equipment cost.
  [[nodiscard]] Money cost(Diagnostics& diagnostics) const;

  /// Visits each node's entry, which may have these keys. Entries that the network lacks are left
  /// out, with a warning.
  void for_each_node(const Network& network, const Words& keys, Diagnostics& diagnostics,
                     const std::function<void(NodeId, const Value&)>& visit) const;
  /// Does the same for links, and tells the visitor whether the link's ends have been swapped.
  void for_each_link(const Network& network, const Words& keys, Diagnostics& diagnostics,
                     const std::function<void(LinkId, const Value&, bool)>& visit) const;

  /// Returns a count in an entry, or 0 if the key is missing.
  static std::int64_t count(const Value& entry, std::string_view key);
  [[noreturn]] void fail(const std::string& cause) const { key_.fail(cause); }

  /// Opens the entry of a node or link, for a model to fill and close.
  static void open_entry(JsonWriter& json, const Network& network, NodeId node);
  static void open_entry(JsonWriter& json, const Network& network, LinkId link);

 private:
  [[nodiscard]] Value record() const { return derived_ ? derived_->root() : key_; }
  template <class Id, class Item, class Visit>
  void match(std::string_view list, const IdVector<Id, Item>& items, const Words& keys,
             Diagnostics& diagnostics, const Visit& visit) const;

  Value key_;
  /// The record, if it was derived from a plan.
  std::optional<Document> derived_;
};

}  // namespace wdmplan
