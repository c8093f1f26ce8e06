// Reads GNPy's JSON: a network of one-way connections between elements, or service requests.

#include <fmt/core.h>

#include <deque>

#include "engine/formats/fiber_chain.hpp"
#include "engine/formats/readers.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::formats {
namespace {

/// Returns the site in an element's id: "Brest" for "roadm Brest" and "trx_Brest".
std::string_view site_of(std::string_view uid) {
  for (const std::string_view prefix : {"roadm ", "roadm_", "trx ", "trx_"}) {
    if (uid.starts_with(prefix) && uid.size() > prefix.size()) return uid.substr(prefix.size());
  }
  return uid;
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
  std::string_view uid;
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
  const double unit = params.at("length_units").row_of(kUnits).value;
  const auto pmd = params.find("pmd_coef");
  chain.add_fiber(
      unit * params.at("length").number(0, limits::kKm / unit),
      pmd ? std::optional(kPmdPerCoefficient * pmd->number(0, limits::kPmd / kPmdPerCoefficient))
          : std::nullopt);
}

class NetworkReader {
 public:
  explicit NetworkReader(Records& records) : records_(records) {}

  void read(const Value& root) {
    records_.direction = Direction::one_way;
    for (const Value value : root.at("elements").items()) {
      const Value uid = value.at("uid");
      elements_.push_back(
          {value, uid.name(), value.at("type").row_of(kTypes).value, elements_.size()});
      if (!by_uid_.emplace(uid.name(), &elements_.back()).second)
        uid.fail("there is already an element " + in_quotes(uid.name()));
    }
    for (const Value connection : root.at("connections").items())
      connect(find(connection.at("from_node")), find(connection.at("to_node")));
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
    const auto found = by_uid_.find(uid.text());
    if (found == by_uid_.end()) uid.fail("unknown element " + in_quotes(uid.text()));
    return *found->second;
  }

  static void connect(GnpyElement& from, GnpyElement& to) {
    if (from.type == Type::transceiver && to.type == Type::roadm) {
      from.site = &to;
    } else if (from.type == Type::roadm && to.type == Type::transceiver) {
      to.site = &from;
    } else if (from.next.empty() || from.next.back() != &to) {
      from.next.push_back(&to);
    }
  }

  /// A transceiver is part of its ROADM's node, or a node of its own if it has none.
  void add_site(GnpyElement& element) {
    if (element.type != Type::roadm && element.type != Type::transceiver) return;
    if (element.site == nullptr) element.site = &element;
    records_.aliases.emplace_back(element.uid, element.site->uid);
    if (element.site != &element) return;
    Fields fields{.line = element.value.line()};
    fields[Field::id] = element.uid;
    fields[Field::label] = site_of(element.uid);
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
    for (; element->site == nullptr; element = element->next[0]) {
      if (std::exchange(element->is_used, true) || element->next.size() > 1) {
        element->value.fail(fmt::format("lines branch or meet at {}, and only a ROADM can do that",
                                        in_quotes(element->uid)));
      }
      if (element->type == Type::fiber) add_fiber(element->value, chain);
      if (element->type == Type::amplifier) chain.add_amplifier();
      if (element->next.empty()) return drop(*element, "leads to no ROADM");
    }
    records_.add_link({records_.location(line), std::string(start.uid),
                       std::string(element->site->uid), chain.link()});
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

void read_requests(const Value& requests, Records& records) {
  Fields fields;
  for (const Value request : requests.items()) {
    const Value bandwidth = request.at("path-constraints").at("te-bandwidth").at("path_bandwidth");
    fields.line = request.line();
    fields[Field::from] = request.at("source").name();
    fields[Field::to] = request.at("destination").name();
    fields[Field::amount] = fmt::format("{}", bandwidth.number(0, limits::kVolume) / 1e9);
    records.add_demand(fields);
  }
  records.matrix.is_in_gbps = true;
  for (Matrix::Name& name : records.matrix.names) name.other_spelling = site_of(name.text);
  records.assume(
      "each request's `path_bandwidth` is its volume in Gbit/s; its other constraints are not "
      "used");
}

}  // namespace

bool is_gnpy(const Value& root) {
  const Value inner = unwrapped(root);
  return inner.has("path-request") || (inner.has("elements") && inner.has("connections"));
}

void read_gnpy(const Value& root, Records& records) {
  const Value inner = unwrapped(root);
  if (inner.has("path-request")) return read_requests(inner.at("path-request"), records);
  NetworkReader(records).read(inner);
}

}  // namespace wdmplan::formats
