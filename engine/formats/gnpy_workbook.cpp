#include "engine/formats/gnpy_workbook.hpp"

#include "engine/formats/fiber_chain.hpp"

namespace wdmplan::formats {
namespace {

struct Site {
  std::string type = "roadm";
  std::vector<std::size_t> spans;
  bool is_passed = false;

  [[nodiscard]] bool is_on_line() const { return type != "roadm" && spans.size() == 2; }
};

void add_span(const Link& span, FiberChain& chain) {
  constexpr Km kDefaultLength(80);
  const double km = span.length.value_or(kDefaultLength).value();
  chain.add_fiber(km, span.pmd && km > 0 ? std::optional(*span.pmd / std::sqrt(km)) : std::nullopt);
}

}  // namespace

void join_gnpy_spans(const std::vector<std::string>& types, Records& records) {
  const std::vector<LinkRecord> spans = std::exchange(records.links, {});
  std::unordered_map<std::string, Site> sites;
  for (std::size_t i = 0; i < types.size(); ++i)
    sites[records.nodes[i].key].type = squashed(types[i]);
  for (std::size_t i = 0; i < spans.size(); ++i) {
    sites[spans[i].from].spans.push_back(i);
    sites[spans[i].to].spans.push_back(i);
  }

  std::vector<bool> is_used(spans.size());
  const auto follow = [&](std::size_t span, const std::string& start) {
    LinkRecord record{spans[span].location, start, start};
    FiberChain chain;
    for (;;) {
      is_used[span] = true;
      add_span(spans[span].link, chain);
      record.to = spans[span].from == record.to ? spans[span].to : spans[span].from;
      Site& site = sites[record.to];
      if (!site.is_on_line()) break;
      site.is_passed = true;
      if (site.type != "fused") chain.add_amplifier();
      span = site.spans[site.spans[0] == span ? 1 : 0];
    }
    record.link = chain.link();
    records.add_link(std::move(record));
  };
  for (std::size_t i = 0; i < spans.size(); ++i) {
    for (const std::string& end : {spans[i].from, spans[i].to}) {
      if (!is_used[i] && !sites[end].is_on_line()) follow(i, end);
    }
  }
  if (const auto left = std::ranges::find(is_used, false); left != is_used.end()) {
    records.fail(spans[left - is_used.begin()].location,
                 "this link is on a ring without a ROADM; give its nodes the `Type` ROADM");
  }

  const std::size_t passed = std::erase_if(
      records.nodes, [&](const NodeRecord& node) { return sites[node.key].is_passed; });
  records.assume("this is a GNPy workbook: a link without a distance has 80 km, and PMD is in ps");
  if (passed > 0)
    records.assume("amplifier and fused sites are no nodes: " +
                   counted(std::ssize(types) - std::ssize(records.nodes), "site"));
}

}  // namespace wdmplan::formats
