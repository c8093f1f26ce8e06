#include "engine/models/line/growth.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <any>
#include <span>

#include "cost/models/line/bill.hpp"
#include "engine/models/line/model.hpp"
#include "engine/models/line/segments.hpp"

namespace wdmplan::line {
namespace {

class LineGrowth final : public ModelGrowth {
 public:
  LineGrowth(const Instance& instance, const ModelConfig& config)
      : instance_(instance),
        config_(config),
        problem_(config.problem(instance)),
        standing_huts_{{}, problem_.existing().huts},
        tracer_(instance, config, standing_huts_) {}

  [[nodiscard]] Amount capacity(LinkId link) const override { return problem_.load_limit(link); }

  [[nodiscard]] StandingEquipment standing_equipment(const Design& design) const override {
    StandingEquipment standing;
    if (!config_.existing) return standing;
    const Catalog& catalog = config_.catalog;
    const ExistingEquipment& stood = *config_.existing;
    const ExistingEquipment needed = existing_after(
        ModelConfig{catalog, config_.architecture}.problem(instance_), solution_of(design));
    for (const NodeId node : stood.terminals.ids()) {
      standing.add(
          {"terminal", instance_.network.nodes[node].name, stood.terminals[node], catalog.terminal},
          needed.terminals[node]);
    }
    for (const SiteId site : stood.regenerators.ids()) {
      if (stood.regenerators[site] + stood.hut_capacity[site] == 0) continue;
      standing.add(
          {"regenerator", sites().name(site), stood.regenerators[site], catalog.regenerator},
          needed.regenerators[site]);
      add_boxes(problem_.hut_cover(), stood.hut_capacity[site], needed.regenerators[site] > 0,
                {site}, {site, site}, standing);
    }
    for (const LinkId id : stood.huts.ids()) {
      if (!stood.huts[id]) continue;
      const Link& link = instance_.network.links[id];
      const std::vector ends{Sites::of(link.from), Sites::of(link.to)};
      std::vector<SiteId> amplified = ends;
      for (const Stop hut : *stood.huts[id]) amplified.push_back(sites().of(id, hut));
      const bool is_used = needed.fibers[id] > 0;
      add_boxes(problem_.link_cover(id, stood.huts[id]->size()), stood.link_capacity[id], is_used,
                amplified, ends, standing);
      standing.add_fiber_terms(link, stood.fibers[id], is_used ? stood.fibers[id] : 0);
    }
    return standing;
  }

  [[nodiscard]] std::vector<LiveRoute> live_routes(const Design& design) const override {
    const LineSolution& solution = solution_of(design);
    std::vector<LiveRoute> routes;
    routes.reserve(solution.routes.size());
    for (const Route& route : solution.routes) {
      const NodeId from = instance_.demands[route.demand].from;
      routes.push_back({route, in_path_order(from, route.path, route.regenerators),
                        in_path_order(from, route.backup, route.backup_regenerators)});
    }
    return routes;
  }

  [[nodiscard]] bool allows_regenerators(const LiveRoute& route) const override {
    return allows(route.demand, route.path, route.regenerators) &&
           allows(route.demand, route.backup, route.backup_regenerators);
  }

  void pin_regenerators(std::span<const LiveRoute> routes, DemandId first,
                        Instance& instance) const override {
    ModelConfig config = config_;
    for (std::size_t i = 0; i < routes.size(); ++i) {
      config.kept_regenerators[DemandId(first.index() + i)] = {
          {}, sites_of(routes[i].regenerators), sites_of(routes[i].backup_regenerators)};
    }
    instance.model = make_model(std::move(config));
  }

  void merge_parts(Design& design, const PerDemand<DemandId>& owners) const override {
    auto* solution = std::any_cast<LineSolution>(&design.details);
    if (solution == nullptr) return;
    merge_routes(solution->routes, owners);
    design.routes.assign(solution->routes.begin(), solution->routes.end());
  }

 private:
  [[nodiscard]] const Sites& sites() const { return problem_.sites(); }

  /// Lists a path's regenerators in its order, which a plan file need not keep.
  [[nodiscard]] std::vector<SegmentEnd> in_path_order(NodeId node, const Path& path,
                                                      const Regenerators& regenerators) const {
    std::vector<SegmentEnd> ends;
    if (regenerators.empty()) return ends;
    const auto is_listed = [&](SiteId site) { return std::ranges::count(regenerators, site) > 0; };
    for (const LinkId id : path) {
      const Link& link = instance_.network.links[id];
      const Stop last = sites().last_stop(id);
      for (Stop step = 1; step < last; ++step) {
        const SiteId hut = sites().of(id, link.from == node ? step : last - step);
        if (is_listed(hut)) ends.emplace_back(HutSite{id, Km(sites().km(hut))});
      }
      node = link.opposite(node);
      if (is_listed(Sites::of(node))) ends.emplace_back(node);
    }
    return ends;
  }

  /// Returns the sites of these places, but for any that is no hut.
  [[nodiscard]] Regenerators sites_of(std::span<const SegmentEnd> ends) const {
    Regenerators found;
    for (const SegmentEnd& end : ends) {
      const auto* hut = std::get_if<HutSite>(&end);
      if (hut == nullptr) {
        found.push_back(Sites::of(std::get<NodeId>(end)));
      } else if (const std::optional<Stop> stop = sites().hut_at(hut->link, hut->km.value())) {
        found.push_back(sites().of(hut->link, *stop));
      }
    }
    return found;
  }

  /// Returns whether a path works with these regenerators, and with the amplifiers that stand.
  [[nodiscard]] bool allows(DemandId demand, const Path& path,
                            std::span<const SegmentEnd> ends) const {
    const Regenerators regenerators = sites_of(ends);
    const auto is_lit = [this](LinkId link) { return standing_huts_.huts[link].has_value(); };
    if (regenerators.size() < ends.size() || !std::ranges::all_of(path, is_lit)) return false;
    const Trace trace = tracer_.trace(demand, path, regenerators);
    const Optics& optics = problem_.optics();
    return trace.misplaced.empty() && std::ranges::all_of(trace.segments, [&](const Segment& one) {
             return optics.is_valid({one.spans, optics.spans_allowed(one.longest_span), one.pmd});
           });
  }

  /// Adds the amplifiers and muxes that give a capacity. Their sizes are not recorded, so they are
  /// taken to be the cheapest. Nor does a plan say which of them carries which wavelength, so all
  /// are used or none is.
  void add_boxes(const Cover& cover, Amount capacity, bool is_used,
                 const std::vector<SiteId>& amplifiers, const std::vector<SiteId>& muxes,
                 StandingEquipment& standing) const {
    const std::vector<std::int64_t> counts = cover.counts(capacity);
    for (std::size_t i = 0; i < counts.size(); ++i) {
      if (counts[i] == 0) continue;
      const Size& size = config_.catalog.sizes[i];
      const std::int64_t needed = is_used ? counts[i] : 0;
      const std::string type = fmt::format("{} wavelengths", size.wavelengths);
      for (const SiteId site : amplifiers)
        standing.add({"amplifier", sites().name(site), counts[i], size.amplifier, type}, needed);
      for (const SiteId site : muxes)
        standing.add({"mux", sites().name(site), counts[i], size.mux, type}, needed);
    }
  }

  const Instance& instance_;
  const ModelConfig& config_;
  Problem problem_;
  LineSolution standing_huts_;
  SegmentTracer tracer_;
};

}  // namespace

std::unique_ptr<ModelGrowth> make_growth(const Instance& instance, const ModelConfig& config) {
  return std::make_unique<LineGrowth>(instance, config);
}

}  // namespace wdmplan::line
