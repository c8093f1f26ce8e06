// Turns the records that any reader found into a valid network and a traffic matrix.

#include <fmt/core.h>

#include <cmath>
#include <unordered_set>

#include "engine/formats/reverse_links.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/number.hpp"

namespace wdmplan::formats {
namespace {

/// Makes names unique. A generated name never equals one that the file itself uses.
class Namer {
 public:
  void reserve(const std::string& name) { uses_.emplace(name, 0); }

  std::string claim(const std::string& name) {
    int& uses = uses_[name];
    return uses++ == 0 ? name : vary(name, uses);
  }
  /// Returns a unique name for an item that has none in the file.
  std::string invent(const std::string& name) {
    const auto [entry, is_new] = uses_.emplace(name, 1);
    return is_new ? name : vary(name, ++entry->second);
  }

 private:
  std::string vary(const std::string& name, int& number) {
    for (;; ++number) {
      const std::string variant = fmt::format("{}({})", name, number);
      if (uses_.emplace(variant, 1).second) return variant;
    }
  }

  std::unordered_map<std::string, int> uses_;
};

class Normaliser {
 public:
  explicit Normaliser(Records records) : records_(std::move(records)) {}

  Import run() && {
    if (records_.nodes.empty()) take_nodes_from_links();
    drop_respelt_nodes();
    drop_placeholder_coordinates();
    settle_coordinates();
    add_nodes();
    drop_self_loops();
    merge_reverse_links(records_);
    add_links();
    for (const auto& [name, key] : records_.aliases)
      import_.aliases.emplace_back(name, ids_.at(key));
    for (Matrix::Name& name : records_.matrix.names) {
      if (const auto id = ids_.find(name.text); id != ids_.end()) name.text = name_of(id->second);
    }
    import_.matrix = std::move(records_.matrix);
    import_.absent_nodes = std::move(records_.absent_nodes);
    records_.report_tallies();
    return std::move(import_);
  }

 private:
  [[nodiscard]] const std::string& name_of(NodeId id) const {
    return import_.network.nodes[id].name;
  }

  /// Creates nodes from the links' ends, in order of first use, or by value if all are numbers.
  void take_nodes_from_links() {
    std::vector<NodeRecord>& nodes = records_.nodes;
    std::unordered_set<std::string_view> seen;
    for (const LinkRecord& link : records_.links) {
      for (const std::string* end : {&link.from, &link.to}) {
        if (seen.insert(*end).second) nodes.push_back({link.location, *end});
      }
      if (std::ssize(nodes) > limits::kNodes)
        records_.fail(link.location, "this passes the limit of " + counted(limits::kNodes, "node"));
    }
    warn_of_similar_names();
    const auto number = [](const NodeRecord& node) { return parse_integer(node.key); };
    if (std::ranges::all_of(nodes, [&](const auto& node) { return number(node).has_value(); }))
      std::ranges::stable_sort(nodes, {}, number);
  }

  /// Warns of nearly equal node names: without a list of nodes, a typo creates a new node.
  void warn_of_similar_names() {
    std::unordered_map<std::string, const NodeRecord*> first;
    for (const NodeRecord& node : records_.nodes) {
      const auto number =
          node.key.find('.') == node.key.npos ? std::nullopt : parse_number(node.key);
      std::string plain = number ? fmt::format("{}", *number) : lower_case(narrowed(node.key));
      if (plain.ends_with('.')) plain.pop_back();
      const NodeRecord* other = first.emplace(std::move(plain), &node).first->second;
      if (other == &node) continue;
      records_.warn(node.location,
                    fmt::format("{} and {} differ only in case or decimals, in width or in a last "
                                "dot, and are two nodes",
                                in_quotes(node.key), in_quotes(other->key)));
    }
  }

  void drop_respelt_nodes() {
    std::unordered_set<std::string> keys;
    for (NodeRecord& node : records_.nodes) {
      // Where links refer to nodes by name, two spellings of an id may be two nodes.
      if (keys.insert(node.key).second) node.is_respelling = false;
      if (node.is_respelling)
        records_.tally(node.location, "merged", "node",
                       " into an earlier one whose id differs only invisibly");
    }
    std::erase_if(records_.nodes, [](const NodeRecord& node) { return node.is_respelling; });
  }

  /// Drops the coordinates 0, 0 if several nodes have them: tools write that for an unknown place.
  void drop_placeholder_coordinates() {
    const std::optional<Position> origin = Position{};
    const std::int64_t count = std::ranges::count(records_.nodes, origin, &NodeRecord::point);
    if (count < 2) return;
    records_.assume(counted(count, "node") + " at 0, 0 are taken to have no coordinates");
    for (NodeRecord& node : records_.nodes) {
      if (node.point == origin) node.point.reset();
    }
  }

  /// Decides whether coordinates are degrees. If the file does not say, they are planar when they
  /// are out of range for degrees, or all whole numbers, or all tiny.
  void settle_coordinates() {
    const NodeRecord* off_globe = nullptr;
    bool whole = true;
    bool is_tiny = true;
    bool any = false;
    for (const NodeRecord& node : records_.nodes) {
      if (!node.point) continue;
      const auto [x, y] = *node.point;
      if (off_globe == nullptr && (std::abs(x) > 180 || std::abs(y) > 90)) off_globe = &node;
      whole = whole && x == std::trunc(x) && y == std::trunc(y);
      is_tiny = is_tiny && std::abs(x) <= 1 && std::abs(y) <= 1;
      any = true;
    }
    const Coordinates asked = records_.options().coordinates;
    const Coordinates kind = asked == Coordinates::unstated ? records_.coordinates : asked;
    if (!any || (off_globe == nullptr && kind == Coordinates::degrees)) return;
    if (kind == Coordinates::degrees) {
      records_.warn(off_globe->location,
                    "these coordinates pass the range of degrees, so all are taken as planar and "
                    "give no km; are longitude and latitude swapped?");
    } else if (kind == Coordinates::planar) {
      records_.assume("its coordinates are planar, and give no km");
    } else if (off_globe != nullptr || whole || is_tiny) {
      records_.assume(fmt::format("its coordinates {}, so they are taken as planar and give no km",
                                  off_globe != nullptr ? "pass the range of degrees"
                                  : whole              ? "are all whole numbers"
                                                       : "all lie between -1 and 1"));
    } else {
      return records_.assume("its coordinates are taken as longitude and latitude");
    }
    for (NodeRecord& node : records_.nodes) node.point.reset();
  }

  void add_nodes() {
    const auto wish = [](const NodeRecord& node) {
      return node.label.empty() ? node.key : node.label;
    };
    Namer namer;
    for (const NodeRecord& node : records_.nodes) namer.reserve(wish(node));
    for (const NodeRecord& node : records_.nodes) {
      const bool is_new = ids_.emplace(node.key, NodeId(import_.network.nodes.size())).second;
      const std::string name = namer.claim(wish(node));
      if (!is_new || name != wish(node)) {
        records_.warn(node.location,
                      fmt::format("node {} repeats {}, and is called {}{}", in_quotes(wish(node)),
                                  is_new ? "a label" : "an id", in_quotes(name),
                                  is_new ? "" : "; links and demands go to the first"));
      }
      import_.network.nodes.push_back({name, node.point});
    }
  }

  NodeId node_at(const LinkRecord& link, const std::string& key) const {
    if (const auto id = ids_.find(key); id != ids_.end()) return id->second;
    Words keys;
    for (const NodeRecord& node : records_.nodes) keys.emplace_back(node.key);
    records_.fail(link.location, "unknown node " + in_quotes(key) + "; " + suggest(key, keys));
  }

  void drop_self_loops() {
    std::erase_if(records_.links, [this](const LinkRecord& link) {
      const NodeId from = node_at(link, link.from);
      if (from != node_at(link, link.to)) return false;
      records_.warn(link.location, fmt::format("a link joins {} to itself, and is dropped",
                                               in_quotes(name_of(from))));
      return true;
    });
  }

  void add_links() {
    Network& network = import_.network;
    Namer namer;
    for (const LinkRecord& record : records_.links) namer.reserve(record.link.name);
    for (LinkRecord& record : records_.links) {
      Link& link = record.link;
      const std::string name = link.name.empty()
                                   ? namer.invent(fmt::format("L{}", network.links.size() + 1))
                                   : namer.claim(link.name);
      if (!link.name.empty() && name != link.name)
        records_.warn(record.location,
                      describe(record) + " repeats an id, and is called " + in_quotes(name));
      link.name = name;
      link.from = node_at(record, record.from);
      link.to = node_at(record, record.to);
      std::ranges::sort(link.risk_groups);
      link.risk_groups.erase(std::ranges::unique(link.risk_groups).begin(), link.risk_groups.end());
      check_measures(record);
      for (std::string& part : record.parts)
        import_.link_aliases.emplace_back(std::move(part), LinkId(network.links.size()));
      network.links.push_back(std::move(link));
    }
  }

  void check_measures(const LinkRecord& record) const {
    const Link& link = record.link;
    const std::optional<Km> length = length_of(link, import_.network.nodes);
    if (length && !(length->value() <= limits::kKm))
      records_.fail(record.location, fmt::format("the link is longer than {:g} km", limits::kKm));
    if (link.pmd && !(*link.pmd <= limits::kPmd))
      records_.fail(record.location,
                    fmt::format("the link's PMD is above {:g} ps/√km", limits::kPmd));
    if (length && link.huts && !link.huts->empty() && link.huts->back() >= *length) {
      records_.fail(record.location,
                    fmt::format("`huts` must lie within the link's {:g} km", length->value()));
    }
  }

  Records records_;
  Import import_;
  std::unordered_map<std::string_view, NodeId> ids_;  ///< By key.
};

}  // namespace

Import normalise(Records records) {
  return Normaliser(std::move(records)).run();
}

}  // namespace wdmplan::formats
