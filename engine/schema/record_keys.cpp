// Describes each key of a demand and of a link once, in kDemandKeys and kLinkKeys. The tables are
// tuples, so that the loops over them unroll: a plan may hold millions of demands.
#include "engine/schema/record_keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <tuple>

#include "engine/core/vocabulary.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan {
namespace {

/// A row of a table: a key, and the member of `Demand`, `Service` or `Link` that holds its value.
template <class Record, class Member, class Read>
struct Key {
  std::string_view name;
  Member Record::* member;
  /// Returns the member's value. It takes the `Value`, then optionally the `KeyContext`, then
  /// optionally the record as the rows above have filled it. If it is null, the key is not read.
  Read read;
  KeyRole role = KeyRole::rule;

  template <class Whole>
  [[nodiscard]] const Member& of(const Whole& record) const {
    if constexpr (std::same_as<Whole, Record>) {
      return record.*member;
    } else {
      return (*record.service).*member;
    }
  }
  template <class Whole>
  void set(Whole& record, Member value) const {
    if constexpr (std::same_as<Whole, Record>) {
      record.*member = std::move(value);
    } else {
      record.service.edit().*member = std::move(value);
    }
  }
};
template <class Record, class Member, class Read, class... Role>
Key(const char*, Member Record::*, Read, Role...) -> Key<Record, Member, Read>;

NodeId node_key(const Value& id, const KeyContext& context) {
  return context.names.nodes.at(id);
}

Path links_key(const Value& list, const KeyContext& context) {
  Path links;
  for (const Value id : list.items()) links.push_back(context.names.links.at(id));
  return links;
}

std::vector<NodeId> nodes_key(const Value& list, const KeyContext& context) {
  if (list.is_scalar()) return {node_key(list, context)};
  std::vector<NodeId> nodes;
  for (const Value id : list.items()) nodes.push_back(node_key(id, context));
  return nodes;
}

Path avoided_links_key(const Value& list, const KeyContext& context) {
  return list.is_scalar() ? Path{context.names.links.at(list)} : links_key(list, context);
}

Tags tags_key(const Value& map) {
  Tags tags;
  for (const auto& [name, value] : map.members()) {
    if (!value.is_null()) tags.emplace_back(name, value.text());
  }
  return tags;
}

std::string name_key(const Value& name) {
  return std::string(name.name());
}

double price_key(const Value& price, const KeyContext& context) {
  return price.price(context.diagnostics).to_double();
}

std::vector<Km> huts_key(const Value& list, const KeyContext& context, const Link& link) {
  const std::optional<Km> length = length_of(link, context.network.nodes);
  std::vector<Km> huts;
  for (const Value item : list.items()) {
    const Km hut(item.positive_number(limits::kKm));
    if (!huts.empty() && hut <= huts.back()) item.reject("in rising order of km from `from`");
    if (length && hut >= *length)
      item.reject(fmt::format("within the link's {:g} km", length->value()));
    huts.push_back(hut);
  }
  return huts;
}

std::vector<std::string> risk_groups_key(const Value& srlg) {
  if (srlg.is_scalar()) return {std::string(srlg.name())};
  std::vector<std::string> groups;
  for (const Value item : srlg.items()) {
    if (std::ranges::count(groups, item.name()) == 0) groups.emplace_back(item.name());
  }
  return groups;
}

// Keys are read and written in the order of the rows.
// clang-format off
constexpr std::tuple kDemandKeys{
    Key{"id",     &Service::id,       name_key, KeyRole::data},
    Key{"from",   &Demand::from,      node_key, KeyRole::basic},
    Key{"to",     &Demand::to,        node_key, KeyRole::basic},
    Key{"amount", &Demand::amount,    nullptr,  KeyRole::basic},  // Its form depends on the caller.
    Key{"rate",   &Demand::rate,      [](const Value& in) { return in.positive_number(limits::kGbps); }, KeyRole::hint},
    Key{"opaque", &Demand::is_opaque, [](const Value& in) { return in.boolean(); }, KeyRole::hint},
    Key{"path",   &Demand::path,      links_key, KeyRole::pin},
    Key{"backup", &Demand::backup,    links_key, KeyRole::pin},
    Key{"protection",  &Service::protection,  [](const Value& in) { return in.row_of(kProtections).value; }},
    Key{"max_km",      &Service::max_km,      [](const Value& in) { return in.positive_number(limits::kKm); }},
    Key{"max_ms",      &Service::max_ms,      [](const Value& in) { return in.positive_number(limits::kMs); }},
    Key{"max_hops",    &Service::max_hops,    [](const Value& in) { return in.integer(1, limits::kNodes); }},
    Key{"avoid_nodes", &Service::avoid_nodes, nodes_key},
    Key{"avoid_links", &Service::avoid_links, avoided_links_key},
    Key{"through",     &Service::through,     nodes_key},
    Key{"split",       &Service::may_split,   [](const Value& in) { return in.boolean(); }},
    Key{"diverse",     &Service::diverse,     name_key},
    Key{"tags",        &Service::tags,        tags_key, KeyRole::data},
};

constexpr std::tuple kLinkKeys{
    Key{"id",   &Link::name,        name_key, KeyRole::basic},
    Key{"from", &Link::from,        node_key, KeyRole::basic},
    Key{"to",   &Link::to,          node_key, KeyRole::basic},
    Key{"km",   &Link::length,      [](const Value& in) { return Km(in.number(0, limits::kKm)); }, KeyRole::data},
    Key{"huts", &Link::huts,        huts_key, KeyRole::data},
    Key{"pmd",  &Link::pmd,         [](const Value& in) { return in.number(0, limits::kPmd); }, KeyRole::data},
    Key{"srlg", &Link::risk_groups, risk_groups_key, KeyRole::data},
    Key{"max_fibers",  &Link::max_fibers,  [](const Value& in) { return in.integer(0, limits::kFiberSize); }},
    Key{"fiber_price", &Link::fiber_price, price_key},
    Key{"setup_price", &Link::setup_price, price_key},
};
// clang-format on

/// Writes a member's value, by its type, to a `JsonWriter` or a `YamlWriter`.
template <class Output>
struct MemberWriter {
  Output& out;
  const Network& network;

  void write(bool truth) const { out.boolean(truth); }
  void write(std::integral auto integer) const { out.value(static_cast<std::int64_t>(integer)); }
  void write(double number) const { out.value(number); }
  void write(Km km) const { out.value(km.value()); }
  void write(Money money) const { out.value(money); }
  void write(const std::string& text) const { out.value(text); }
  void write(Protection protection) const { out.value(name_of(kProtections, protection)); }
  void write(LinkId link) const { out.value(network.links[link].name); }
  void write(NodeId node) const {
    if constexpr (std::same_as<Output, YamlWriter>) {
      out.value(node);
    } else {
      out.value(network.nodes[node].name);
    }
  }
  void write(const Tags& tags) const {
    out.open_object();
    for (const auto& [name, text] : tags) {
      if constexpr (std::same_as<Output, YamlWriter>) {
        out.any_key(name).value(text);
      } else {
        out.key(name).value(text);
      }
    }
    out.close();
  }
  /// An optional member must be empty by default, so that only a set one gets here.
  template <class T>
  void write(const std::optional<T>& optional) const {
    write(*optional);
  }
  template <class T>
  void write(const std::vector<T>& items) const {
    out.open_list();
    for (const T& item : items) write(item);
    out.close();
  }
};

template <class Table, class Visit>
void for_each_key(const Table& table, const Visit& visit) {
  std::apply([&](const auto&... keys) { (visit(keys), ...); }, table);
}

/// Tests whether the record's value of the key differs from the default.
template <class Record, class Row>
bool is_set(const Record& record, const Row& key) {
  static const Record kDefaults{};
  return key.of(record) != key.of(kDefaults);
}

template <class Record, const auto& Table>
Record read_record(const Value& entry, const KeyContext& context) {
  static constexpr auto kNames =
      std::apply([](const auto&... keys) { return std::array{keys.name...}; }, Table);
  entry.allow_keys(kNames);
  Record record;
  for_each_key(Table, [&](const auto& key) {
    using Read = decltype(key.read);
    if constexpr (!std::is_null_pointer_v<Read>) {
      const std::optional<Value> value =
          key.role == KeyRole::basic ? entry.at(key.name) : entry.find(key.name);
      if (!value) return;
      if constexpr (std::invocable<Read, Value>) {
        key.set(record, key.read(*value));
      } else if constexpr (std::invocable<Read, Value, KeyContext>) {
        key.set(record, key.read(*value, context));
      } else {
        key.set(record, key.read(*value, context, record));
      }
    }
  });
  return record;
}

template <class Output, class Record, class Table>
void write_record(Output& out, const Network& network, const Record& record, const Table& table) {
  for_each_key(table, [&](const auto& key) {
    if (key.role != KeyRole::basic && !is_set(record, key)) return;
    out.key(key.name);
    MemberWriter<Output>{out, network}.write(key.of(record));
  });
}

template <class Record, class Table>
std::vector<KeyUse> count_key_uses(const std::vector<Record>& records, const Table& table) {
  std::vector<KeyUse> uses;
  for_each_key(table, [&](const auto& key) { uses.push_back({key.name, key.role}); });
  for (std::size_t i = 0; i < records.size(); ++i) {
    auto use = uses.begin();
    for_each_key(table, [&](const auto& key) {
      if (key.role != KeyRole::basic && is_set(records[i], key) && use->count++ == 0)
        use->first = i;
      ++use;
    });
  }
  std::erase_if(uses, [](const KeyUse& use) { return use.count == 0; });
  return uses;
}

}  // namespace

Link read_link(const Value& entry, const KeyContext& context) {
  return read_record<Link, kLinkKeys>(entry, context);
}

Demand read_demand_without_amount(const Value& entry, const KeyContext& context) {
  return read_record<Demand, kDemandKeys>(entry, context);
}

Demand read_demand(const Value& entry, const KeyContext& context, bool rounds_up) {
  Demand demand = read_demand_without_amount(entry, context);
  if (demand.from == demand.to) {
    entry.fail("a demand from " + in_quotes(entry.at("from").name()) +
               " to itself; correct an end or remove it");
  }
  if (!entry.has("amount")) return demand;
  const Value amount = entry.at("amount");
  demand.amount = rounds_up ? static_cast<Amount>(std::ceil(amount.number(0, limits::kAmount)))
                            : amount.integer(0, limits::kAmount);
  return demand;
}

void write_keys(JsonWriter& json, const Network& network, const Link& link) {
  write_record(json, network, link, kLinkKeys);
}

void write_keys(JsonWriter& json, const Network& network, const Demand& demand) {
  write_record(json, network, demand, kDemandKeys);
}

void write_keys(YamlWriter& yaml, const Network& network, const Link& link) {
  write_record(yaml, network, link, kLinkKeys);
}

void write_keys(YamlWriter& yaml, const Network& network, const Demand& demand) {
  write_record(yaml, network, demand, kDemandKeys);
}

bool ServiceClassOrder::operator()(const Demand& one, const Demand& other) const {
  std::optional<bool> is_less;
  for_each_key(kDemandKeys, [&](const auto& key) {
    if (is_less || key.role == KeyRole::basic || key.role == KeyRole::pin) return;
    if (key.of(one) != key.of(other)) is_less = key.of(one) < key.of(other);
  });
  return is_less.value_or(false);
}

std::vector<KeyUse> keys_in_use(const PerDemand<Demand>& demands) {
  return count_key_uses(demands, kDemandKeys);
}

std::vector<KeyUse> keys_in_use(const PerLink<Link>& links) {
  return count_key_uses(links, kLinkKeys);
}

}  // namespace wdmplan
