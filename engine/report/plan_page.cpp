#include <fmt/core.h>

#include <algorithm>

#include "engine/core/vocabulary.hpp"
#include "engine/failures/availability.hpp"
#include "engine/planner/summary.hpp"
#include "engine/report/chart.hpp"
#include "engine/report/map.hpp"
#include "engine/report/markup.hpp"
#include "engine/report/model_views.hpp"
#include "engine/report/page_data.hpp"
#include "engine/report/report.hpp"
#include "engine/support/warnings.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::report {
namespace {

constexpr const char* kExplorer = R"(<div id="details" aria-live="polite"></div>
<input id="demand-search" type="search" placeholder="Find a service, tag, site or link" aria-label="Find a service, tag, site or link">
<div id="demands" class="scroll"></div>)";

constexpr const char* kBill =
    R"(<input id="bill-search" type="search" placeholder="Find a site or item" aria-label="Find a site or item">
<p id="bill-total" class="hint"></p><div id="bill" class="scroll"></div>)";

constexpr const char* kZoomButtons =
    R"(<div class="zoom"><button id="zoom-in" aria-label="Zoom in">+</button>)"
    R"(<button id="zoom-out" aria-label="Zoom out">−</button><button id="zoom-reset">Reset</button></div>)";

std::vector<Headline> headlines_of(const Plan& plan) {
  const Design& design = plan.design;
  std::vector<Headline> headlines{{"Cost", number_text(design.cost.to_double())}};
  if (design.lower_bound && design.unrouted.empty()) {
    headlines.push_back({"No plan costs less than", number_text(design.lower_bound->to_double())});
    headlines.push_back({"Gap", gap(design.cost, *design.lower_bound)});
  }
  headlines.push_back({"Status", std::string(name_of(kStatuses, plan.status))});
  return headlines;
}

std::string cost_by_kind(const Design& design) {
  std::vector<Bar> bars;
  for (const ItemTotal& kind : totals_by_item(design.bill)) {
    const double cost = kind.cost.to_double();
    bars.push_back({fmt::format("{} × {}", grouped(kind.quantity), kind.item), cost,
                    fmt::format("{} · {:.0f}%", number_text(cost),
                                cost > 0 ? 100 * cost / design.cost.to_double() : 0)});
  }
  std::ranges::stable_sort(bars, std::greater(), &Bar::value);
  return bar_list(bars);
}

std::string cost_over_time(const Plan& plan) {
  constexpr double kEarliest = 1e-4;
  Chart chart{.x_title = "seconds",
              .is_logarithmic = true,
              .is_stepped = true,
              .series = {{"cost"}, {"lower bound"}}};
  std::vector<Milestone> history = plan.history;
  if (plan.design.unrouted.empty()) {
    history.push_back({std::max(plan.elapsed, history.empty() ? Seconds(0) : history.back().time),
                       plan.design.cost, plan.design.lower_bound});
  }
  for (const auto& [time, cost, bound] : history) {
    chart.series[0].points.emplace_back(std::max(time.count(), kEarliest), cost.to_double());
    // The first bounds are so weak that they would flatten all the rest.
    if (bound && 2 * bound->to_double() >= history.back().lower_bound.value_or(Money()).to_double())
      chart.series[1].points.emplace_back(std::max(time.count(), kEarliest), bound->to_double());
  }
  return chart.markup();
}

std::string summary_markup(const Plan& plan) {
  std::string markup = "<dl class=\"facts\">";
  std::string label;
  for (const SummaryRow& row : summarise(plan)) {
    if (!row.label.empty()) label = row.label;
    if (label != "Equipment")
      markup += fmt::format("<dt>{}</dt><dd>{}</dd>\n", escaped(row.label), escaped(row.text));
  }
  return markup + "</dl>";
}

/// Returns the cards that the script fills with the failures and the availabilities.
std::string failure_cards() {
  constexpr const char* kLayout =
      R"(<p class="hint">{2}</p><input id="{0}-search" type="search" placeholder="{1}" aria-label="{1}">)"
      R"(<div id="{0}" class="scroll"></div>)";
  const failures::Outages outages;
  return card("Failures",
              fmt::format(kLayout, "failures", "Find a link, node or risk group",
                          "Each lit link, node and risk group fails in turn. Those that lose the "
                          "most traffic come first.")) +
         card("Availability",
              fmt::format(
                  kLayout, "availability", "Find a service, tag or site",
                  fmt::format(
                      "Least first, at {:g} cuts per 1,000 km and year and {:g} "
                      "hours to repair. <code>wdmplan failures</code> takes your own figures.",
                      outages.cuts, outages.repair_hours)));
}

std::string warnings_card(const Plan& plan) {
  if (plan.warnings.empty()) return "";
  std::string items;
  for (const std::string& text : warnings_to_show(plan.warnings, "the plan file lists all"))
    items += "<li>" + escaped(text) + "</li>\n";
  return card("Warnings about the input", R"(<ul id="warnings" class="scroll">)" + items + "</ul>",
              "wide");
}

}  // namespace

void write_html(std::ostream& out, const Plan& plan) {
  const Network& network = plan.instance.network;
  const PlanView view = plan.instance.model->view(plan);
  const Placement placement = Placement::of(network);
  std::string markup = warnings_card(plan);
  markup += card("Map",
                 "<div id=\"map\">" + fiber_map(network, view, placement) + kZoomButtons + "</div>",
                 "main");
  markup += card("Demands and links", kExplorer, "side");
  markup += card("Summary", summary_markup(plan));
  markup += card("Cost and bound over time", cost_over_time(plan));
  markup += failure_cards();
  markup += model_views(network, view, placement);
  markup += card("Cost by equipment", cost_by_kind(plan.design), "short");
  markup += card("Bill of materials", kBill);
  markup += fmt::format(
      "<script id=\"data\" type=\"application/json\">{}</script>\n<script>\"use "
      "strict\";\n{}</script>\n",
      page_data(plan, view), assets::kScript);

  std::string subtitle;
  for (const SummaryRow& row : summarise(plan.instance))
    subtitle += (subtitle.empty() ? "" : " · ") + row.text;
  write_page(out, "Network design", subtitle, headlines_of(plan), markup);
}

}  // namespace wdmplan::report
