// Reads GNPy's JSON: a network of one-way connections between elements, or service requests.

#include <fmt/core.h>

#include <deque>

#include "engine/formats/fiber_chain.hpp"
#include "engine/formats/gnpy_services.hpp"
#include "engine/formats/readers.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/unicode.hpp"

namespace wdmplan::formats {
namespace {

/// Returns the value that a name has in the table. The YANG form may put its module before a name.
template <class Table>
auto identity_in(const Table& table, const Value& name) {
  const std::string_view bare = name.text().substr(name.text().find(':') + 1);
  for (const auto& row : table) {
    if (row.name == bare) return row.value;
  }
  return name.row_of(table).value;
}

/// Removes the outer key that the YANG form wraps a file in.
Value unwrapped(const Value& root) {
  for (const char* key : {"gnpy-network-topology:topology", "gnpy-path-computation:services"}) {
    if (const auto inner = root.find(key)) return *inner;
  }
  return root;
}

enum class Type { roadm, transceiver, fiber, amplifier, splice };

constexpr auto kTypes = std::to_array<Named<Type>>({{"Roadm", Type::roadm},
                                                    {"Transceiver", Type::transceiver},
                                                    {"Fiber", Type::fiber},
                                                    {"RamanFiber", Type::fiber},
                                                    {"Edfa", Type::amplifier},
                                                    {"Multiband_amplifier", Type::amplifier},
                                                    {"Fused", Type::splice}});

struct GnpyElement {
  Value value;
  std::string uid;
  Type type;
  std::size_t position;
  std::vector<GnpyElement*> next;
  const GnpyElement* site = nullptr;  ///< The node that it belongs to; null along a link.
  bool is_used = false;
};

void add_fiber(const Value& fiber, FiberChain& chain) {
  constexpr auto kUnits = std::to_array<Named<double>>({{"km", 1}, {"m", 1e-3}});
  constexpr double kPmdPerCoefficient = 3.1622776601683795e13;  // From s/√m to ps/√km.
  const Value params = fiber.at("params");
  const double unit = identity_in(kUnits, params.at("length_units"));
  const auto pmd = params.find("pmd_coef");
  chain.add_fiber(
      unit * params.at("length").number(0, limits::kKm / unit),
      pmd ? std::optional(kPmdPerCoefficient * pmd->number(0, limits::kPmd / kPmdPerCoefficient))
          : std::nullopt);
}

/// Returns the first element from this one on that is neither an amplifier nor a splice.
GnpyElement& past_add_drop_parts(GnpyElement& first) {
  constexpr int kMostParts = 16;  // The parts may form a ring.
  GnpyElement* element = &first;
  for (int i = 0; i < kMostParts && element->next.size() == 1 &&
                  (element->type == Type::amplifier || element->type == Type::splice);
       ++i)
    element = element->next[0];
  return *element;
}

class NetworkReader {
 public:
  explicit NetworkReader(Records& records) : records_(records) {}

  void read(const Value& root) {
    records_.direction = Direction::one_way;
    for (const Value value : root.at("elements").items()) {
      const Value uid = value.at("uid");
      elements_.push_back({value, canonical_name(uid.name()), identity_in(kTypes, value.at("type")),
                           elements_.size()});
      if (!by_uid_.emplace(elements_.back().uid, &elements_.back()).second)
        uid.fail("there is already an element " + in_quotes(uid.name()));
    }
    for (const Value connection : root.at("connections").items())
      connect(find(connection.at("from_node")), find(connection.at("to_node")));
    for (GnpyElement& element : elements_) attach_transceivers(element);
    for (GnpyElement& element : elements_) add_site(element);
    std::vector<std::pair<const GnpyElement*, GnpyElement*>> starts;
    for (const GnpyElement& element : elements_) {
      for (GnpyElement* next : element.next) {
        if (element.site != nullptr) starts.emplace_back(element.site, next);
      }
    }
    std::ranges::stable_sort(starts, {}, [](const auto& start) { return start.second->position; });
    for (const auto& [site, first] : starts) follow(*site, first);
    for (const GnpyElement& element : elements_) {
      if (element.type == Type::fiber && !element.is_used) drop(element, "starts at no ROADM");
    }
  }

 private:
  GnpyElement& find(const Value& uid) {
    const auto found = by_uid_.find(canonical_name(uid.text()));
    if (found == by_uid_.end()) uid.fail("unknown element " + in_quotes(uid.text()));
    return *found->second;
  }

  static void connect(GnpyElement& from, GnpyElement& to) {
    if (from.next.empty() || from.next.back() != &to) from.next.push_back(&to);
  }

  /// Makes each transceiver part of the ROADM that it meets without a fiber between them, and
  /// removes those connections, which are no links.
  void attach_transceivers(GnpyElement& from) {
    if (from.type != Type::roadm && from.type != Type::transceiver) return;
    std::erase_if(from.next, [&](GnpyElement* next) {
      GnpyElement& to = past_add_drop_parts(*next);
      GnpyElement& transceiver = from.type == Type::transceiver ? from : to;
      const GnpyElement& roadm = from.type == Type::transceiver ? to : from;
      if (transceiver.type != Type::transceiver || roadm.type != Type::roadm) return false;
      if (transceiver.site != nullptr && transceiver.site != &roadm &&
          !std::exchange(transceiver.is_used, true)) {
        records_.tally(records_.location(transceiver.value.line()),
                       "kept only the last of the several ROADMs of", "transceiver", "");
      }
      transceiver.site = &roadm;
      return true;
    });
  }

  /// A transceiver is part of its ROADM's node, or a node of its own if it has none.
  void add_site(GnpyElement& element) {
    if (element.type != Type::roadm && element.type != Type::transceiver) return;
    if (element.site == nullptr) element.site = &element;
    records_.aliases.emplace_back(element.uid, element.site->uid);
    if (element.site != &element) return;
    Fields fields{.line = element.value.line()};
    fields[Field::id] = element.uid;
    fields[Field::label] = gnpy_site_of(element.uid);
    const auto metadata = element.value.find("metadata");
    if (const auto location = metadata ? metadata->find("location") : std::nullopt) {
      if (const auto lon = location->find("longitude")) fields[Field::lon] = lon->text();
      if (const auto lat = location->find("latitude")) fields[Field::lat] = lat->text();
    }
    records_.add_node(fields);
  }

  void follow(const GnpyElement& start, GnpyElement* element) {
    const std::size_t line = element->value.line();
    FiberChain chain;
    std::vector<std::string> parts;
    for (; element->site == nullptr; element = element->next[0]) {
      if (std::exchange(element->is_used, true) || element->next.size() > 1) {
        element->value.fail(fmt::format("lines branch or meet at {}, and only a ROADM can do that",
                                        in_quotes(element->uid)));
      }
      parts.push_back(element->uid);
      if (element->type == Type::fiber) add_fiber(element->value, chain);
      if (element->type == Type::amplifier) chain.add_amplifier();
      if (element->next.empty()) return drop(*element, "leads to no ROADM");
      // GNPy puts an amplifier between two fibers, unless a Fused element joins them.
      if (element->type == Type::fiber && element->next[0]->type == Type::fiber)
        chain.add_amplifier();
    }
    chain.warn_of_partial_pmd(records_.location(line), records_);
    records_.add_link({records_.location(line), start.uid, element->site->uid, chain.link(), "",
                       std::move(parts)});
  }

  void drop(const GnpyElement& element, std::string_view why) {
    records_.warn(
        records_.location(element.value.line()),
        fmt::format("the line through {} {}, and is dropped", in_quotes(element.uid), why));
  }

  Records& records_;
  std::deque<GnpyElement> elements_;
  std::unordered_map<std::string_view, GnpyElement*> by_uid_;
};

}  // namespace

bool is_gnpy(const Value& root) {
  const Value inner = unwrapped(root);
  return inner.has("path-request") || (inner.has("elements") && inner.has("connections"));
}

void read_gnpy(const Value& root, Records& records) {
  const Value inner = unwrapped(root);
  if (inner.has("elements") && inner.has("connections")) NetworkReader(records).read(inner);
  if (inner.has("path-request")) read_gnpy_requests(inner, records);
}

}  // namespace wdmplan::formats
