#include "engine/formats/gnpy_workbook.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/formats/fiber_chain.hpp"
#include "engine/formats/reverse_links.hpp"
#include "engine/formats/table_reader.hpp"

namespace wdmplan::formats {
namespace {

constexpr Km kDefaultSpan(80);

bool is_gnpy_type(const std::string& type) {
  return std::ranges::count(std::array{"roadm", "ila", "fused", ""}, squashed(type)) > 0;
}

/// Decides whether a workbook is GNPy's. Other workbooks have the same few headers, with types such
/// as "Core" that must not turn their nodes into huts. Warns where it may be either.
bool recognise_gnpy(const Table& nodes, const Table& links, const std::vector<std::string>& types,
                    Records& records) {
  const auto is_called = [](const Table& table, Field field, std::string_view name) {
    return table.has(field) && squashed(table.columns[field]->heading.text) == name;
  };
  const auto has = [](const std::vector<std::string>& texts, std::string_view word) {
    return std::ranges::count(texts, word, squashed) > 0;
  };
  if (!is_called(nodes, Field::label, "city") || !nodes.has(Field::type) || nodes.has(Field::id) ||
      !is_called(links, Field::to, "nodez"))
    return false;
  const auto other = std::ranges::find_if_not(types, is_gnpy_type);
  if (other == types.end() || has(types, "ila") || has(types, "fused") ||
      has(links.header, "lineicatt") || has(links.header, "conin"))
    return true;
  if (has(types, "roadm")) {
    records.warn(records.nodes[other - types.begin()].location,
                 fmt::format("GNPy has no `Type` {}, so this is read as a plain table, where every "
                             "site is a node; for GNPy's rules, use ROADM, ILA or FUSED",
                             in_quotes(*other)));
  }
  return false;
}

/// A row of the Links sheet, with the fiber of each direction.
struct GnpySpan {
  LinkRecord east;
  Link west;
};

/// Reads the rows. The west columns repeat the headers of the east ones.
std::vector<GnpySpan> read_spans(const Table& links, Records& records) {
  Table east = links;
  Table west = links;
  std::erase_if(east.alternatives, [&](const Table::Column& column) {
    const Field field = column.heading.field;
    if (squashed(column.heading.text) != squashed(links.columns[field]->heading.text)) return false;
    west.columns[field] = column;
    return true;
  });
  read_rows(east, records);
  Diagnostics same_as_east;
  Records west_records(records.name(), records.options(), same_as_east);
  read_rows(west, west_records);

  std::vector<GnpySpan> spans;
  for (LinkRecord& record : std::exchange(records.links, {})) {
    Link& link = record.link;
    Link other = std::move(west_records.links.at(spans.size()).link);
    if (link.huts)
      records.tally(record.location, "ignored the huts of", "span",
                    "; list each as a site of the `Type` ILA");
    if (!link.length) {
      records.tally(record.location, "there is no distance for", "span",
                    fmt::format(", so GNPy's default of {:g} km is used", kDefaultSpan.value()));
      link.length = kDefaultSpan;
    }
    if (!other.length) other.length = link.length;
    if (!other.pmd) other.pmd = link.pmd;
    spans.push_back({std::move(record), std::move(other)});
  }
  return spans;
}

/// Warns if spans share a `Cable id` that is not read as their risk group.
void warn_of_shared_cables(const Table& links, Records& records) {
  const std::size_t column =
      std::ranges::find(links.header, "cableid", squashed) - links.header.begin();
  if (column == links.header.size() || links.has(Field::srlg) ||
      records.options().columns[Field::srlg])
    return;
  std::map<std::string, int> uses;
  links.sheet.for_each_row([&](std::size_t line, Sheet::Cells cells) {
    if (line > links.header_line && column < cells.size() && !cells[column].empty() &&
        ++uses[std::string(cells[column])] == 2) {
      records.tally(records.location(line), "spans share", "cable",
                    "; to make each a risk group, set `network.columns.srlg` to `Cable id`");
    }
    return true;
  });
}

/// Joins the spans between ROADMs into links, and removes the sites along them from the nodes.
class SpanJoiner {
 public:
  SpanJoiner(std::vector<GnpySpan> spans, const std::vector<std::string>& types, Records& records)
      : spans_(std::move(spans)), is_used_(spans_.size()), records_(records) {
    for (std::size_t i = 0; i < types.size(); ++i) {
      sites_[records.nodes[i].key].type = types[i];
      if (!is_gnpy_type(types[i]))
        records.tally(records.nodes[i].location, "the `Type` is not ROADM, ILA or FUSED on", "site",
                      "; as in GNPy, such a site is an amplifier site if it has two links, and "
                      "otherwise a ROADM");
    }
    for (std::size_t i = 0; i < spans_.size(); ++i) {
      sites_[spans_[i].east.from].spans.push_back(i);
      sites_[spans_[i].east.to].spans.push_back(i);
    }
  }

  void run() {
    for (std::size_t i = 0; i < spans_.size(); ++i) {
      for (const std::string& end : {spans_[i].east.from, spans_[i].east.to}) {
        if (!is_used_[i] && !sites_[end].is_on_line()) follow(i, end);
      }
    }
    if (const auto left = std::ranges::find(is_used_, false); left != is_used_.end()) {
      records_.fail(spans_[left - is_used_.begin()].east.location,
                    "this link is on a ring without a ROADM; give its nodes the `Type` ROADM");
    }
    remove_line_sites();
  }

 private:
  struct Site {
    std::string type = "ROADM";
    std::vector<std::size_t> spans;

    [[nodiscard]] bool is_on_line() const { return spans.size() == 2 && squashed(type) != "roadm"; }
    [[nodiscard]] bool is_splice() const { return squashed(type) == "fused"; }
  };

  static void add_fiber(const Link& fiber, FiberChain& chain) {
    const double km = fiber.length.value_or(kDefaultSpan).value();
    chain.add_fiber(km,
                    fiber.pmd && km > 0 ? std::optional(*fiber.pmd / std::sqrt(km)) : std::nullopt);
  }

  /// Adds the link that leaves `start` by this span. Both directions are measured from `start`.
  void follow(std::size_t index, const std::string& start) {
    LinkRecord record{spans_[index].east.location, start, start};
    FiberChain outward;
    FiberChain inward;
    std::vector<std::string> risk_groups;
    Link terms;
    for (;;) {
      is_used_[index] = true;
      const auto& [east, west] = spans_[index];
      const bool runs_east = east.from == record.to;
      add_fiber(runs_east ? east.link : west, outward);
      add_fiber(runs_east ? west : east.link, inward);
      for (const Link* fiber : {&east.link, &west})
        risk_groups.insert(risk_groups.end(), fiber->risk_groups.begin(), fiber->risk_groups.end());
      terms.max_fibers = fewer_fibers(terms, east.link);
      terms.fiber_price += east.link.fiber_price;
      terms.setup_price += east.link.setup_price;
      record.to = runs_east ? east.to : east.from;
      const Site& site = sites_[record.to];
      if (!site.is_on_line()) break;
      record.parts.push_back(record.to);
      if (!site.is_splice()) {
        outward.add_amplifier();
        inward.add_amplifier();
      }
      index = site.spans[site.spans[0] == index ? 1 : 0];
    }
    record.link = outward.link();
    (record.link.pmd ? outward : inward).warn_of_partial_pmd(record.location, records_);
    record.link.risk_groups = std::move(risk_groups);
    merge_twin(record, {record.location, start, record.to, inward.link()}, records_);
    record.link.max_fibers = terms.max_fibers;
    record.link.fiber_price = terms.fiber_price;
    record.link.setup_price = terms.setup_price;
    records_.add_link(std::move(record));
  }

  void remove_line_sites() {
    const auto is_on_line = [this](const NodeRecord& node) {
      return sites_[node.key].is_on_line();
    };
    for (const NodeRecord& node : records_.nodes) {
      if (!is_on_line(node)) continue;
      const Site& site = sites_[node.key];
      const std::string message = fmt::format(
          "no demand can end at {}: it is {}, as it has two links and {} at {}; give it the `Type` "
          "ROADM",
          in_quotes(node.key), site.is_splice() ? "a splice" : "an amplifier site",
          site.type.empty() ? "no `Type`" : "the `Type` " + in_quotes(site.type),
          records_.place(node.location));
      // Requests in JSON call a site by the name of its transceiver.
      for (const char* prefix : {"", "trx "})
        records_.absent_nodes.emplace_back(prefix + node.key, message);
    }
    const auto removed = static_cast<std::int64_t>(std::erase_if(records_.nodes, is_on_line));
    if (removed > 0)
      records_.assume("amplifier and fused sites are no nodes: " + counted(removed, "site"));
  }

  std::vector<GnpySpan> spans_;
  std::vector<bool> is_used_;
  std::unordered_map<std::string, Site> sites_;
  Records& records_;
};

}  // namespace

bool read_gnpy_links(const Table& nodes, const Table& links, const std::vector<std::string>& types,
                     Records& records) {
  if (!recognise_gnpy(nodes, links, types, records)) return false;
  std::vector<GnpySpan> spans = read_spans(links, records);
  records.assume("this is a GNPy workbook, so PMD is in ps");
  warn_of_shared_cables(links, records);
  SpanJoiner(std::move(spans), types, records).run();
  return true;
}

}  // namespace wdmplan::formats
