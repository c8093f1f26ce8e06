#pragma once

#include <vector>

#include "cost/demand.hpp"
#include "engine/schema/name_index.hpp"
#include "engine/schema/yaml_writer.hpp"
#include "engine/support/json_writer.hpp"

// Reads, writes and compares demands and links. All of it follows from the two tables of keys in
// record_keys.cpp.
namespace wdmplan {

/// What a key is for, which decides what happens if an input uses it and the model's `ModelKind`
/// does not list it.
enum class KeyRole {
  basic,  ///< An id, end or amount. Every model keeps it, and it is always written.
  rule,   ///< A plan must obey it, so a model that does not list it refuses the input.
  pin,    ///< A rule that fixes a path. It is no part of the service class.
  hint,   ///< A model that does not list it ignores it, with one warning.
  data,   ///< A plain property, such as a length. A model may ignore it in silence.
};

/// What reading a key may need besides its value.
struct KeyContext {
  const Network& network;  ///< While links are read, only its nodes are complete.
  const NetworkNames& names;
  Diagnostics& diagnostics;
};

/// Reads a link. The caller checks that its id is new and that its ends differ.
Link read_link(const Value& entry, const KeyContext& context);

/// Reads a demand, and refuses one from a node to itself. The amount must be whole, unless
/// `rounds_up` is set.
Demand read_demand(const Value& entry, const KeyContext& context, bool rounds_up = false);
/// Reads an entry of a traffic matrix. It leaves the amount at 1, and the ends may be equal.
Demand read_demand_without_amount(const Value& entry, const KeyContext& context);

// These write members into an open object. They leave out optional keys that have their default.

void write_keys(JsonWriter& json, const Network& network, const Link& link);
void write_keys(JsonWriter& json, const Network& network, const Demand& demand);
void write_keys(YamlWriter& yaml, const Network& network, const Link& link);
void write_keys(YamlWriter& yaml, const Network& network, const Demand& demand);

/// Orders demands by service class: all their keys but the ends, the amount and the pins. Demands
/// between the same nodes are interchangeable only if they are of the same class.
struct ServiceClassOrder {
  bool operator()(const Demand& one, const Demand& other) const;
};

/// An optional key that some demands or links set to other than its default.
struct KeyUse {
  std::string_view name;
  KeyRole role;
  std::int64_t count = 0;  ///< Of the demands or links that set it.
  std::size_t first = 0;   ///< The index of the first of them.
};

std::vector<KeyUse> keys_in_use(const PerDemand<Demand>& demands);
std::vector<KeyUse> keys_in_use(const PerLink<Link>& links);

}  // namespace wdmplan
