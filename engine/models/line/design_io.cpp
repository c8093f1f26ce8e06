#include "engine/models/line/design_io.hpp"

#include <cmath>

#include "engine/models/line/model.hpp"
#include "engine/models/line/segments.hpp"
#include "engine/schema/route_writer.hpp"
#include "engine/support/limits.hpp"

namespace wdmplan::line {
namespace {

constexpr auto kOneLine = JsonWriter::Layout::one_line;

double to_thousandths(double number) {
  return std::round(number * 1000) / 1000;
}

void write_site(JsonWriter& json, const Network& network, const Sites& sites, SiteId site) {
  json.open_object();
  if (sites.is_hut(site)) {
    json.member("link", network.links[sites.link(site)].name);
    json.member("km", sites.km(site));
  } else {
    json.member("node", network.nodes[Sites::node(site)].name);
  }
  json.close();
}

void write_segment(JsonWriter& json, const Segment& segment, double pmd_limit) {
  json.open_object();
  json.member("km", to_thousandths(segment.km));
  json.member("spans", segment.spans);
  json.member("longest_span", to_thousandths(segment.longest_span));
  json.member("pmd_margin", to_thousandths(std::max(pmd_limit - segment.pmd, 0.0)));
  json.close();
}

class SolutionReader {
 public:
  explicit SolutionReader(DesignReader& reader)
      : reader_(reader), network_(reader.instance().network), sites_(network_) {}

  void read_line(const Value& entry, PerLink<std::optional<Huts>>& placements) {
    const LinkId link = reader_.link(entry.at("link"));
    if (!is_named(link, entry)) return;
    if (placements[link]) reader_.fault(Rule::amplifiers, entry.at("link"), "is in `lines` twice");
    Huts& huts = placements[link].emplace();
    for (const Value km : entry.at("amplifiers").items()) {
      const std::optional<Stop> stop = hut(link, km, Rule::amplifiers);
      if (!stop) continue;
      if (std::ranges::count(huts, *stop) > 0)
        reader_.fault(Rule::amplifiers, km, "is listed twice");
      huts.push_back(*stop);
    }
    std::ranges::sort(huts);
  }

  Regenerators read_regenerators(const std::optional<Value>& list) {
    Regenerators sites;
    if (!list) return sites;
    for (const Value entry : list->items()) {
      if (const auto node = entry.find("node")) {
        sites.push_back(Sites::of(reader_.node(*node)));
      } else if (const LinkId link = reader_.link(entry.at("link")); is_named(link, entry)) {
        if (const auto stop = hut(link, entry.at("km"), Rule::regenerator))
          sites.push_back(sites_.of(link, *stop));
      }
    }
    return sites;
  }

 private:
  /// Returns false if the entry's link is unknown, so that `link` is only a placeholder.
  [[nodiscard]] bool is_named(LinkId link, const Value& entry) const {
    return !network_.links.empty() && network_.links[link].name == entry.at("link").text();
  }

  std::optional<Stop> hut(LinkId link, const Value& km, Rule rule) {
    const std::optional<Stop> stop = sites_.hut_at(link, km.number(-limits::kKm, limits::kKm));
    if (!stop)
      reader_.fault(rule, km, "is not the km of a hut on " + in_quotes(network_.links[link].name));
    return stop;
  }

  DesignReader& reader_;
  const Network& network_;
  Sites sites_;
};

}  // namespace

void write_solution(JsonWriter& json, const Plan& plan, const ModelConfig& config) {
  const Network& network = plan.instance.network;
  const LineSolution& solution = solution_of(plan.design);
  const SegmentTracer tracer(plan.instance, config, solution);
  const Sites& sites = tracer.sites();

  std::vector<LinkId> used;
  for (const LinkId link : solution.huts.ids()) {
    if (solution.huts[link]) used.push_back(link);
  }
  json.records("lines", used, [&](LinkId link) {
    json.member("link", network.links[link].name);
    json.list("amplifiers", *solution.huts[link], kOneLine,
              [&](Stop hut) { json.value(sites.km(link, hut)); });
  });

  const RouteWriter routes(json, plan.instance);
  json.records_in_parallel(
      "routes", solution.routes.size(), [&](JsonWriter& out, std::size_t index) {
        const Route& route = solution.routes[index];
        const auto write_optics = [&](const std::string& prefix, const Path& path,
                                      const Regenerators& regenerators) {
          out.list(prefix + "regenerators", regenerators, kOneLine,
                   [&](SiteId site) { write_site(out, network, sites, site); });
          out.list(prefix + "segments", tracer.trace(route.demand, path, regenerators).segments,
                   kOneLine,
                   [&](const Segment& one) { write_segment(out, one, config.catalog.pmd_limit); });
        };
        RouteWriter(out, routes).write(route);
        write_optics("", route.path, route.regenerators);
        if (!route.backup.empty()) write_optics("backup_", route.backup, route.backup_regenerators);
      });
}

LineSolution read_solution(const Value& root, DesignReader& reader) {
  SolutionReader own(reader);
  LineSolution solution{{}, PerLink<std::optional<Huts>>(reader.instance().network.links.size())};
  for (const Value entry : root.at("lines").items()) own.read_line(entry, solution.huts);
  for (const Value entry : root.at("routes").items()) {
    solution.routes.push_back({reader.route(entry),
                               own.read_regenerators(entry.find("regenerators")),
                               own.read_regenerators(entry.find("backup_regenerators"))});
  }
  return solution;
}

}  // namespace wdmplan::line
