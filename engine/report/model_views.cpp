#include "engine/report/model_views.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/report/map.hpp"
#include "engine/report/markup.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::report {
namespace {

std::string link_sites_markup(const Network& network, const PlanView::LinkSites& link_sites,
                              double longest) {
  const Link& link = network.links[link_sites.link];
  const auto x = [longest](double km) { return 14 + 872 * km / longest; };
  const double end = x(link.length->value());
  std::string huts;
  for (const Km hut : *link.huts) huts += fmt::format("M{:.1f} 9v10", x(hut.value()));
  std::string svg = fmt::format(
      R"(<path class="fiber" d="M14 14H{0:.1f}"/><path class="hut" d="{1}"/>)"
      R"(<circle class="end" cx="14" cy="14" r="5"/><circle class="end" cx="{0:.1f}" cy="14" r="5"/>)",
      end, huts);
  for (const double km : link_sites.amplifiers)
    svg += fmt::format(
        R"(<path class="amplifier" d="M{:.1f} 8l10 6-10 6z"><title>amplifier at km {}</title></path>)",
        x(km) - 4, number_text(km));
  for (const auto& [km, count] : link_sites.regenerators) {
    svg += fmt::format(
        R"(<path class="regenerator" d="M{:.1f} 5l9 9-9 9-9-9z"><title>{} at km {}</title></path>)",
        x(km), counted(count, "regenerator"), number_text(km));
  }
  return fmt::format(
      "<span title=\"{}\">{} – {}</span><svg viewBox=\"0 0 900 28\">{}</svg><span "
      "class=\"number\">{:.0f} km</span>\n",
      escaped(link.name), escaped(network.nodes[link.from].name),
      escaped(network.nodes[link.to].name), svg, link.length->value());
}

std::string link_sites_card(const Network& network, const PlanView& view) {
  double longest = 1;
  for (const PlanView::LinkSites& link_sites : view.equipped_links)
    longest = std::max(longest, network.links[link_sites.link].length->value());
  std::string markup =
      R"(<p class="legend"><span><i class="hut"></i>empty hut</span><span><i class="amplifier"></i>amplifier</span>)"
      R"(<span><i class="regenerator"></i>regenerators</span></p><div class="strips">)";
  for (const PlanView::LinkSites& link_sites : view.equipped_links)
    markup += link_sites_markup(network, link_sites, longest);
  return card("Huts, amplifiers and regenerators", markup + "</div>", "wide");
}

std::string largest_first(std::vector<Bar> bars, double most = 0) {
  std::ranges::stable_sort(bars, std::greater(), &Bar::value);
  return bar_list(bars, most);
}

std::string lightpath_cards(const Network& network, const PlanView& view,
                            const Placement& placement) {
  std::vector<Bar> bars;
  for (const NodeId node : view.opacity.ids()) {
    if (const auto opacity = view.opacity[node])
      bars.push_back({network.nodes[node].name, *opacity, fmt::format("{:.1f}%", *opacity)});
  }
  const std::string hint =
      bars.empty() ? "No traffic passes a node where lightpaths end."
                   : "Of the traffic that passes a node, the share that is switched electrically.";
  return card("Lightpath layer", lightpath_map(network, view, placement), "main") +
         card("Opacity", "<p class=\"hint\">" + hint + "</p>" + largest_first(bars, 100), "side");
}

std::string ports_card(const Network& network, const PlanView& view) {
  std::vector<Bar> bars;
  for (const NodeId node : view.ports.ids()) {
    if (const std::int64_t ports = view.ports[node]; ports > 0)
      bars.push_back({network.nodes[node].name, static_cast<double>(ports), grouped(ports)});
  }
  return card("Ports per node", largest_first(bars), "wide");
}

}  // namespace

std::string model_views(const Network& network, const PlanView& view, const Placement& placement) {
  std::string markup;
  if (!view.equipped_links.empty()) markup += link_sites_card(network, view);
  if (!view.virtual_links.empty()) markup += lightpath_cards(network, view, placement);
  if (!view.ports.empty()) markup += ports_card(network, view);
  return markup;
}

}  // namespace wdmplan::report
