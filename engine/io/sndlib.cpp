#include "engine/io/sndlib.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "engine/io/number.hpp"
#include "engine/io/sndlib_syntax.hpp"
#include "engine/io/wording.hpp"

namespace wdmplan {
namespace {

using sndlib::NodeRecord;
using sndlib::PairRecord;
using Kind = Document::Kind;

/// With this share of links in opposite pairs, a file is taken to list each direction apart.
constexpr double kTwinShare = 0.8;

class Translator {
 public:
  Translator(const Origin& origin, Remarks& remarks)
      : name_(origin.name), remarks_(remarks), document_(origin) {}

  Document translate(sndlib::Records records) && {
    document_.open(Kind::map, 0);
    if (!records.links.empty()) {
      assume("SNDlib's capacities, prices and path limits are not used");
      drop_self_loops(records.links);
      pair_twins(records.links);
      open("network", Kind::map);
      add_nodes(records.nodes);
      add_links(records.links);
      document_.close();
    }
    if (!records.unit.empty()) assume(fmt::format("its demands are in {}", records.unit));
    if (!records.demands.empty()) add_demands(records.demands);
    document_.close();
    return std::move(document_);
  }

 private:
  void assume(const std::string& text) { remarks_.assumptions.push_back(name_ + ": " + text); }

  void warn(const PairRecord& link, std::string_view text) {
    remarks_.warnings.push_back(
        fmt::format("{}: link {} {}", place(name_, link.line), in_quotes(link.id), text));
  }

  void drop_self_loops(std::vector<PairRecord>& links) {
    const auto is_loop = [](const PairRecord& link) { return link.source == link.target; };
    for (const PairRecord& link : links) {
      if (is_loop(link)) warn(link, "joins a node to itself and is dropped");
    }
    std::erase_if(links, is_loop);
  }

  /// Keeps the first link of each opposite pair, so that parallel pairs stay distinct.
  void pair_twins(std::vector<PairRecord>& links) {
    std::multimap<std::pair<std::string_view, std::string_view>, std::size_t> single;
    std::vector<PairRecord> kept;
    for (const PairRecord& link : links) {
      if (const auto twin = single.find({link.target, link.source}); twin != single.end()) {
        single.erase(twin);
      } else {
        single.emplace(std::pair(link.source, link.target), kept.size());
        kept.push_back(link);
      }
    }
    const std::size_t paired = links.size() - single.size();
    if (paired == 0 || static_cast<double>(paired) < kTwinShare * static_cast<double>(links.size()))
      return;
    assume(fmt::format("{} one-way links pair into {}", links.size(), kept.size()));
    for (const auto& [ends, index] : single) {
      warn(kept[index], "has no opposite twin, and is taken to run both ways");
    }
    links = std::move(kept);
  }

  /// The format does not say whether coordinates are degrees. Those of drawings give themselves
  /// away by leaving the globe, or by all being whole numbers.
  bool are_degrees(const std::vector<NodeRecord>& nodes) {
    bool on_globe = true;
    bool whole = true;
    bool any = false;
    for (const NodeRecord& node : nodes) {
      if (node.x.empty()) continue;
      const double x = *parse_number(node.x);
      const double y = *parse_number(node.y);
      on_globe = on_globe && std::abs(x) <= 180 && std::abs(y) <= 90;
      whole = whole && x == std::trunc(x) && y == std::trunc(y);
      any = true;
    }
    if (on_globe && !whole) return true;
    if (any) {
      assume(fmt::format("its coordinates {}, so they are taken as planar and give no km",
                         on_globe ? "are all whole numbers" : "pass the range of degrees"));
    }
    return false;
  }

  void open(std::string_view key, Kind kind) {
    document_.add_scalar(key, 0);
    document_.open(kind, 0);
  }

  void add_nodes(const std::vector<NodeRecord>& nodes) {
    const bool degrees = are_degrees(nodes);
    open("nodes", Kind::list);
    for (const NodeRecord& node : nodes) {
      document_.open(Kind::map, node.line);
      document_.add_member("id", node.id, node.line);
      if (degrees && !node.x.empty()) {
        document_.add_member("lon", node.x, node.line);
        document_.add_member("lat", node.y, node.line);
      }
      document_.close();
    }
    document_.close();
  }

  void add_pair(const PairRecord& pair, std::string_view key, std::string_view text) {
    document_.open(Kind::map, pair.line);
    document_.add_member(key, text, pair.line);
    document_.add_member("from", pair.source, pair.line);
    document_.add_member("to", pair.target, pair.line);
    document_.close();
  }

  void add_links(const std::vector<PairRecord>& links) {
    std::map<std::string_view, int> uses;
    open("links", Kind::list);
    for (const PairRecord& link : links) {
      // No id in the file has a parenthesis, so the new one is unique.
      const int use = ++uses[link.id];
      const std::string id = use == 1 ? std::string(link.id) : fmt::format("{}({})", link.id, use);
      if (use > 1) warn(link, "repeats an id, and is called " + in_quotes(id));
      add_pair(link, "id", id);
    }
    document_.close();
  }

  void add_demands(const std::vector<PairRecord>& demands) {
    open("demands", Kind::list);
    for (const PairRecord& demand : demands) add_pair(demand, "amount", demand.value);
    document_.close();
  }

  std::string name_;
  Remarks& remarks_;
  Document document_;
};

}  // namespace

Document parse_sndlib(std::string_view text, const Origin& origin, Remarks& remarks) {
  return Translator(origin, remarks).translate(sndlib::parse(text, origin.name));
}

}  // namespace wdmplan
