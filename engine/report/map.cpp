#include "engine/report/map.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "engine/report/markup.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::report {
namespace {

constexpr double kLegendHeight = 26;

/// Returns the SVG path between two points, bowed to one side by `bow` pixels.
std::string line(Pixel from, Pixel to, double bow) {
  if (bow == 0) return fmt::format("M{:.1f} {:.1f}L{:.1f} {:.1f}", from.x, from.y, to.x, to.y);
  const double side = 2 * bow / (std::hypot(to.x - from.x, to.y - from.y) + 1e-9);
  return fmt::format("M{:.1f} {:.1f}Q{:.1f} {:.1f} {:.1f} {:.1f}", from.x, from.y,
                     (from.x + to.x) / 2 + side * (to.y - from.y),
                     (from.y + to.y) / 2 - side * (to.x - from.x), to.x, to.y);
}

/// Returns the bow that takes a link clear of a node that it would otherwise seem to visit.
double bow_around_nodes(Pixel from, Pixel to, const Placement& placement) {
  constexpr std::size_t kMostNodes = 150;
  const double length = std::hypot(to.x - from.x, to.y - from.y) + 1e-9;
  if (placement.nodes.size() > kMostNodes) return 0;
  for (const Pixel node : placement.nodes) {
    const double along =
        ((node.x - from.x) * (to.x - from.x) + (node.y - from.y) * (to.y - from.y)) / length;
    const double aside =
        ((node.x - from.x) * (to.y - from.y) - (node.y - from.y) * (to.x - from.x)) / length;
    if (along > 15 && along < length - 15 && std::abs(aside) < 12) return aside > 0 ? -22 : 22;
  }
  return 0;
}

/// Returns the SVG path of each link. Parallel links fan out.
PerLink<std::string> link_lines(const Network& network, const Placement& placement) {
  std::map<std::pair<NodeId, NodeId>, int> drawn;
  PerLink<std::string> lines;
  for (const Link& link : network.links) {
    const std::pair<NodeId, NodeId> ends = std::minmax(link.from, link.to);
    const int rank = drawn[ends]++;
    const int lane = rank % 2 == 1 ? (rank + 1) / 2 : -rank / 2;
    const Pixel from = placement.nodes[ends.first];
    const Pixel to = placement.nodes[ends.second];
    lines.push_back(line(from, to, 12.0 * lane + bow_around_nodes(from, to, placement)));
  }
  return lines;
}

/// Returns the scale of strokes and dots, which is smaller on a crowded map.
double pen_for(const Network& network) {
  return std::clamp(8 / std::sqrt(static_cast<double>(network.nodes.size())), 0.25, 1.3);
}

/// Returns for each node how often the zoom must double before its name overlaps no busier node's.
PerNode<int> label_levels(const Network& network, const PlanView& view,
                          const Placement& placement) {
  constexpr int kLevels = 6;
  const double cell = network.nodes.size() > 150 ? 36 : 8;
  PerNode<Amount> load(network.nodes.size());
  for (const LinkId link : network.links.ids()) {
    for (const NodeId end : {network.links[link].from, network.links[link].to})
      load[end] += view.usages[link].load;
  }
  PerNode<int> levels(network.nodes.size(), kLevels);
  std::vector<NodeId> order;
  for (const NodeId node : levels.ids()) order.push_back(node);
  for (int level = 0; level < kLevels; ++level) {
    std::ranges::sort(order, {},
                      [&](NodeId node) { return std::tuple(levels[node], -load[node], node); });
    std::set<std::pair<long, long>> taken;
    for (const NodeId node : order) {
      const Pixel at{std::ldexp(placement.nodes[node].x, level),
                     std::ldexp(placement.nodes[node].y, level)};
      const double half =
          3.5 * static_cast<double>(std::min<std::size_t>(network.nodes[node].name.size(), 40));
      const std::pair first(std::lround(at.y / cell), std::lround((at.x - half) / cell));
      const std::pair last(first.first, std::lround((at.x + half) / cell));
      const auto is_taken = [&](long down) {
        const long row = first.first + down;
        return taken.lower_bound({row, first.second}) != taken.upper_bound({row, last.second});
      };
      if (levels[node] > level && std::ranges::any_of(std::array{-1L, 0L, 1L}, is_taken)) continue;
      levels[node] = std::min(levels[node], level);
      for (long column = first.second; column <= last.second; ++column)
        taken.emplace(first.first, column);
    }
  }
  return levels;
}

std::string nodes_markup(const Network& network, const PlanView& view, const Placement& placement) {
  const PerNode<int> levels = label_levels(network, view, placement);
  std::string dots;
  std::string names;
  for (const NodeId node : network.nodes.ids()) {
    const auto [x, y] = placement.nodes[node];
    const std::string name = escaped(network.nodes[node].name);
    dots += fmt::format(
        R"(<circle class="node" cx="{:.1f}" cy="{:.1f}" r="{:.1f}"><title>{}</title></circle>)", x,
        y, 4.5 * pen_for(network), name);
    names += fmt::format(
        "<text class=\"name level{}\" x=\"{:.1f}\" y=\"{:.1f}\" dy=\"-.75em\">{}</text>\n",
        levels[node], x, y, name);
  }
  return dots + names;
}

std::string framed(const Network& network, const Placement& placement, std::string_view drawing,
                   const std::vector<std::pair<const char*, const char*>>& legend) {
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" class="map" viewBox="0 0 {0} {1}" style="--pen:{2:.2f}" role="img"><style>{3}</style>)"
      R"svg(<rect class="paper" width="{0}" height="{1}"/><g class="view">{4}</g>)svg"
      R"svg(<g transform="translate(0 {5})"><rect class="paper" width="{0}" height="{6}"/>)svg",
      Placement::kWidth, placement.height + kLegendHeight, pen_for(network), assets::kMapCss,
      drawing, placement.height, kLegendHeight);
  double x = 20;
  for (const auto& [style, words] : legend) {
    svg += fmt::format(R"(<path class="key {}" d="M{} 12h26"/><text x="{}" y="16">{}</text>)",
                       style, x, x + 34, words);
    x += 62 + 6.4 * static_cast<double>(std::string_view(words).size());
  }
  return svg + "</g></svg>\n";
}

const char* shade_of(const PlanView::LinkUsage& usage) {
  if (usage.load == 0) return "dark";
  const double share = static_cast<double>(usage.load) / static_cast<double>(usage.capacity);
  return share < 0.5 ? "low" : share < 0.9 ? "high" : "full";
}

}  // namespace

std::string fiber_map(const Network& network, const PlanView& view, const Placement& placement) {
  double heaviest = 1;
  for (const PlanView::LinkUsage& usage : view.usages)
    heaviest = std::max(heaviest, static_cast<double>(usage.load));
  const PerLink<std::string> lines = link_lines(network, placement);
  std::string links;
  std::string targets;
  for (const LinkId id : network.links.ids()) {
    const PlanView::LinkUsage& usage = view.usages[id];
    const double width =
        1 + pen_for(network) * 5 * std::sqrt(static_cast<double>(usage.load) / heaviest);
    links +=
        fmt::format("<path id=\"link-{}\" class=\"link {}\" stroke-width=\"{:.1f}\" d=\"{}\"/>\n",
                    id.index(), shade_of(usage), width, lines[id]);
    targets += fmt::format(
        "<path class=\"target\" data-link=\"{}\" d=\"{}\"><title>{}: {} of {} "
        "wavelengths</title></path>\n",
        id.index(), lines[id], escaped(network.links[id].name), grouped(usage.load),
        grouped(usage.capacity));
  }
  return framed(network, placement,
                links + R"(<g id="marks"/>)" + targets + nodes_markup(network, view, placement),
                {{"dark", "dark"},
                 {"low", "under 50% full"},
                 {"high", "50 to 90%"},
                 {"full", "90% or more; width shows load"}});
}

std::string lightpath_map(const Network& network, const PlanView& view,
                          const Placement& placement) {
  std::string drawing;
  for (const std::string& fiber : link_lines(network, placement))
    drawing += fmt::format("<path class=\"link ground\" d=\"{}\"/>\n", fiber);
  double most = 1;
  for (const PlanView::VirtualLink& virtual_link : view.virtual_links)
    most = std::max(most, static_cast<double>(virtual_link.lightpaths));
  for (const PlanView::VirtualLink& virtual_link : view.virtual_links) {
    const Pixel from = placement.nodes[virtual_link.from];
    const Pixel to = placement.nodes[virtual_link.to];
    drawing += fmt::format(
        "<path class=\"link bundle\" stroke-width=\"{:.1f}\" d=\"{}\"><title>{} - {}: "
        "{}</title></path>\n",
        1 + pen_for(network) * 5 * static_cast<double>(virtual_link.lightpaths) / most,
        line(from, to, 0.08 * std::hypot(to.x - from.x, to.y - from.y)),
        escaped(network.nodes[virtual_link.from].name),
        escaped(network.nodes[virtual_link.to].name),
        counted(virtual_link.lightpaths, "lightpath"));
  }
  return framed(network, placement, drawing + nodes_markup(network, view, placement),
                {{"ground", "fiber"}, {"bundle", "lightpaths; width shows their number"}});
}

}  // namespace wdmplan::report
