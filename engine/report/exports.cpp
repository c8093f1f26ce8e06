
#include <algorithm>
#include <ostream>

#include "engine/core/model.hpp"
#include "engine/report/map.hpp"
#include "engine/report/report.hpp"
#include "engine/support/named.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::report {
namespace {

constexpr auto kFormats = std::to_array<Named<Writer>>({{"html", write_html},
                                                        {"svg", write_svg},
                                                        {"geojson", write_geojson},
                                                        {"geojson-routes", write_routes_geojson},
                                                        {"bill", write_bill_csv},
                                                        {"routes", write_routes_csv},
                                                        {"lightpaths", write_lightpaths_csv}});

}  // namespace

void write_svg(std::ostream& out, const Plan& plan) {
  const Network& network = plan.instance.network;
  out << fiber_map(network, plan.instance.model->view(plan), Placement::of(network));
}

Writer writer_for(const std::optional<std::string>& format, const std::string& path) {
  const std::string file = lower_case(path.substr(path.rfind('/') + 1));
  const auto has = [&file](const char* word) { return file.find(word) != file.npos; };
  std::string name = format.value_or(file.substr(file.rfind('.') + 1));
  if (!format && name == "csv")
    name = has("lightpath") ? "lightpaths" : has("route") && !has("bill") ? "routes" : "bill";
  if (!format && name == "geojson" && has("route")) name = "geojson-routes";
  if (!format && (name == "htm" || file.find('.') == file.npos)) name = "html";
  const auto* known = std::ranges::find(kFormats, name, &Named<Writer>::name);
  if (known != kFormats.end()) return known->value;
  if (format)
    throw InputError(
        "--format", "unknown format " + in_quotes(name) + "; " + suggest(name, names_of(kFormats)));
  throw InputError(path, "the name of a report must end in .html, .svg, .geojson or .csv");
}

}  // namespace wdmplan::report
