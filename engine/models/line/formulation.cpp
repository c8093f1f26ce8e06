#include "engine/models/line/formulation.hpp"

#include <fmt/core.h>

#include "cost/models/line/bill.hpp"
#include "engine/exact/arc_paths.hpp"
#include "engine/exact/counts.hpp"
#include "engine/exact/route_flows.hpp"
#include "engine/models/line/model.hpp"
#include "engine/models/line/segment_flows.hpp"
#include "heuristics/models/line/hut_selection.hpp"

namespace wdmplan::line {
namespace {

using Sum = IntegerProgram::Sum;

constexpr std::size_t kPaperPaths = 12;

Candidates list_candidates(const Problem& problem, bool wants_all) {
  return {problem.graph(),
          problem.usable_lengths(),
          requests_for(problem.demands(), problem.protection()),
          {.few = kPaperPaths, .wants_all = wants_all}};
}

class LineFormulation final : public Formulation {
 public:
  LineFormulation(const Instance& instance, Problem problem, LineDesign design,
                  FormulationKind kind)
      : instance_(instance),
        true_problem_(std::move(problem)),
        problem_(design == LineDesign::per_link ? true_problem_.as_opaque() : true_problem_),
        design_(design),
        follows_paper_(kind == FormulationKind::paper || design == LineDesign::per_link),
        placement_candidates_(list_placement_candidates(problem_)) {
    if (follows_paper_ || !problem_.is_opaque() || has_route_rules(problem_.demands()))
      candidates_.emplace(list_candidates(true_problem_, !follows_paper_));
  }

  [[nodiscard]] std::optional<std::string> restriction() const override {
    if (!has_fixed_huts()) return std::nullopt;
    return *candidates_->restriction() + ", and one choice of huts";
  }

  [[nodiscard]] double term_estimate() const override {
    const Graph& graph = problem_.graph();
    const auto links = static_cast<double>(graph.link_count() + 1);
    const double stops = 1 + static_cast<double>(problem_.sites().size()) / links;
    const auto terms = [this](double points) {
      return 2 * points * points * (has_fixed_huts() ? 1 : 2 * points);
    };
    if (!candidates_)
      return RouteFlows::term_estimate(instance_, graph, FormulationKind::strong) +
             links * terms(stops);
    const double hops = std::sqrt(graph.node_count());
    if (problem_.is_opaque()) return 3 * candidates_->hop_estimate() + links * terms(stops);
    return candidates_->hop_estimate() / hops * terms(hops * stops / (has_fixed_huts() ? 2 : 1));
  }

  const IntegerProgram& build(const Design* start) override {
    fix_huts(start);
    for (const LinkId link : problem_.graph().links()) {
      links_.emplace_back();
      if (problem_.is_usable(link)) links_.back().emplace(program_, problem_, link);
    }
    add_segment_flows(add_routes(start));
    return program_;
  }

  [[nodiscard]] Values encode(const Design& design) const override {
    const LineSolution& solution = solution_of(design);
    Values values = program_.least_values();
    flows_ ? flows_->encode(design.routes, values) : paths_->encode(design.routes, values);

    AmplifierPlacements placements = placements_of(problem_, solution);
    for (const LinkId link : placements.ids()) {
      if (links_[link] && (!placements[link] || problem_.existing().huts[link]))
        placements[link] = placement_candidates_[link].front();
    }
    RegeneratorPlacer placer(problem_);
    const auto encode_path = [&](const Route& route, const Path& path, Regenerators sites) {
      placer.lay_out(placements, route.demand, path);
      if (!placer.allows(sites)) placer.latest(sites);
      for (const SegmentFlows* part : segment_flows_of(route.demand, path))
        part->encode(sites, route.amount, values);
    };
    for (const Route& route : solution.routes) {
      encode_path(route, route.path, route.regenerators);
      encode_path(route, route.backup, route.backup_regenerators);
    }

    for (const LinkId link : links_.ids()) {
      if (links_[link]) links_[link]->encode(placements[link]->huts, values);
    }
    for (const auto& [key, part] : segment_flows_) part.finish(values);
    for (const CoverRows& hut : hut_covers_) hut.encode(problem_.hut_cover(), 0, values);
    counts_.encode(values);
    return values;
  }

  [[nodiscard]] Design decode(const Values& values) const override {
    const std::vector<wdmplan::Route> plain =
        flows_ ? flows_->decode(values) : paths_->decode(values);
    if (design_ == LineDesign::per_link)
      return make_design(true_problem_, design_per_link(true_problem_, plain));

    std::vector<Route> routes;
    Values flow = values;
    for (const wdmplan::Route& whole : plain) {
      for (Amount left = whole.amount; left > 0; left -= routes.back().amount)
        routes.push_back(take_part({{whole.demand, left, whole.path, whole.backup}}, flow));
    }
    AmplifierPlacements placements(links_.size());
    for (const LinkId link : links_.ids()) {
      if (links_[link])
        placements[link] = std::make_shared<AmplifierPlacement>(
            *problem_.optics().light(link, links_[link]->decode(values)));
    }
    return make_design(true_problem_, make_solution(std::move(routes), placements));
  }

  [[nodiscard]] Money round_up(double bound) const override {
    return wdmplan::round_up(bound * Money::kMicrosPerUnit, problem_.price_divisor());
  }

 private:
  /// A path between two terminals, and the node that it starts from.
  using PathKey = std::pair<NodeId, Path>;
  struct Traffic {
    Sum amount;
    double most = 0;
    Amount kept = 0;  ///< The part of `amount` whose regenerators are fixed.
  };

  [[nodiscard]] bool has_fixed_huts() const { return candidates_ && !candidates_->is_complete(); }

  /// Fixes the amplified huts of each link for which the program is not to choose them. The problem
  /// then treats those links as if their amplifiers were installed.
  void fix_huts(const Design* start) {
    AmplifierPlacements fixed(placement_candidates_.size());
    if (follows_paper_) {
      fixed = per_link_placements(problem_, placement_candidates_);
    } else if (has_fixed_huts()) {
      fixed = long_reach_placements(placement_candidates_);
      const AmplifierPlacements given =
          start != nullptr ? placements_of(problem_, solution_of(*start)) : AmplifierPlacements();
      for (const LinkId link : given.ids()) {
        if (given[link]) fixed[link] = given[link];
      }
    } else if (problem_.is_opaque()) {
      fixed = unbeatable_opaque_placements(problem_, placement_candidates_);
    }
    for (const LinkId link : fixed.ids()) {
      if (!fixed[link]) continue;
      problem_.keep_huts(link, fixed[link]->huts);
      placement_candidates_[link] = {fixed[link]};
    }
  }

  /// Splits a demand's path at its terminals: into single links if it is opaque, and else not at
  /// all.
  [[nodiscard]] std::vector<PathKey> keys_of(DemandId demand, const Path& path) const {
    if (path.empty()) return {};
    if (!problem_.is_opaque(demand)) return {{problem_.demands()[demand].from, path}};
    std::vector<PathKey> keys;
    keys.reserve(path.size());
    for (const LinkId link : path) keys.emplace_back(problem_.graph().from(link), Path{link});
    return keys;
  }

  /// Returns the flows that decide where a path is regenerated; none if it keeps its regenerators.
  [[nodiscard]] std::vector<const SegmentFlows*> segment_flows_of(DemandId demand,
                                                                  const Path& path) const {
    std::vector<const SegmentFlows*> parts;
    if (problem_.kept_regenerators(demand, path) != nullptr) return parts;
    for (const PathKey& key : keys_of(demand, path)) parts.push_back(&segment_flows_.at(key));
    return parts;
  }

  /// Adds the routing variables, and returns the traffic on each path between two terminals.
  std::map<PathKey, Traffic> add_routes(const Design* start) {
    const Graph& graph = problem_.graph();
    std::map<PathKey, Traffic> traffic;
    if (!candidates_) {
      flows_.emplace(instance_, graph, FormulationKind::strong, PerLink<VariableId>(), program_);
      for (const LinkId link : graph.links()) {
        if (links_[link]) {
          traffic[{graph.from(link), {link}}] = {flows_->load(link), real(problem_.total_amount())};
        } else {
          program_.add_row(fmt::format("unusable{}", link.index()), flows_->load(link),
                           IntegerProgram::Sense::equal, 0);
        }
      }
      return traffic;
    }

    paths_.emplace(program_, *candidates_, problem_.demands(),
                   start != nullptr ? start->routes : std::span<const wdmplan::Route>());
    for (const DemandId demand : problem_.demands().ids()) {
      for (const ArcPaths::Choice& choice : paths_->of(demand)) {
        for (const Path* path : {&choice.connection.path, &choice.connection.backup}) {
          for (const PathKey& key : keys_of(demand, *path)) {
            Traffic& entry = traffic[key];
            entry.amount.push_back({choice.variable});
            entry.most = std::min(entry.most + real(problem_.demands()[demand].amount),
                                  real(problem_.total_amount()));
          }
        }
      }
    }
    return traffic;
  }

  /// Marks the traffic whose regenerators are fixed, and returns what it regenerates at each site.
  SegmentFlows::Regeneration mark_kept(std::map<PathKey, Traffic>& traffic) const {
    SegmentFlows::Regeneration regeneration;
    for (const DemandId id : problem_.demands().ids()) {
      const Demand& demand = problem_.demands()[id];
      for (const Path* path : {&demand.path, &demand.backup}) {
        const Regenerators* sites = problem_.kept_regenerators(id, *path);
        if (sites == nullptr || (path == &demand.backup && !problem_.request(id).is_protected()))
          continue;
        for (const SiteId site : *sites)
          regeneration[site].push_back({IntegerProgram::kOne, real(demand.amount)});
        for (const PathKey& key : keys_of(id, *path)) {
          if (const auto entry = traffic.find(key); entry != traffic.end())
            entry->second.kept += demand.amount;
        }
      }
    }
    return regeneration;
  }

  void add_segment_flows(std::map<PathKey, Traffic> traffic) {
    const Graph& graph = problem_.graph();
    const Rates rates(problem_);
    PathDesigner designer(problem_, rates);
    SegmentFlows::Regeneration regeneration = mark_kept(traffic);
    PerLink<Sum> loads(graph.link_count());
    PerNode<Sum> terminals(graph.node_count());
    for (const auto& [key, entry] : traffic) {
      const auto& [from, path] = key;
      Sum unfixed = entry.amount;
      if (entry.kept > 0) unfixed.push_back({IntegerProgram::kOne, -real(entry.kept)});
      segment_flows_.try_emplace(
          key, SegmentFlows::Context{program_, problem_, links_, designer, regeneration},
          std::to_string(segment_flows_.size()), from, path, std::move(unfixed), entry.most);
      NodeId end = from;
      for (const LinkId link : path) {
        append(loads[link], entry.amount);
        end = graph.opposite(link, end);
      }
      append(terminals[from], entry.amount);
      append(terminals[end], entry.amount);
    }
    for (const LinkId link : graph.links()) {
      if (links_[link]) links_[link]->hold(program_, counts_, std::move(loads[link]));
    }
    add_conversions(terminals, regeneration);
  }

  void add_conversions(const PerNode<Sum>& terminals,
                       const SegmentFlows::Regeneration& regeneration) {
    const ExistingEquipment& existing = problem_.existing();
    const int paths = has_protection(problem_.demands(), problem_.protection()) ? 2 : 1;
    const double most = 2 * paths * real(problem_.total_amount());
    const auto beyond = [](Sum sum, Amount installed) {
      sum.push_back({IntegerProgram::kOne, -real(installed)});
      return sum;
    };
    for (const NodeId node : terminals.ids()) {
      counts_.add(program_, fmt::format("terminals{}", node.index()),
                  beyond(terminals[node], existing.terminals[node]), 1, most,
                  problem_.catalog().terminal);
    }
    for (const auto& [site, sum] : regeneration) {
      counts_.add(program_, fmt::format("regenerators{}", site.index()),
                  beyond(sum, existing.regenerators[site]), 1, most,
                  problem_.catalog().regenerator);
      if (!problem_.sites().is_hut(site)) continue;
      CoverRows& cover = hut_covers_.emplace_back();
      cover.add_option(program_, problem_, fmt::format("hut_box{}", site.index()), 1);
      cover.hold(program_, fmt::format("hut_load{}", site.index()),
                 beyond(sum, existing.hut_capacity[site]));
    }
  }

  /// Returns the largest first part of a route whose wavelengths share their regenerators, with
  /// those regenerators, and takes it out of the flow.
  [[nodiscard]] Route take_part(Route route, Values& flow) const {
    const auto regenerate = [&](const Path& path, Regenerators& sites) {
      if (const Regenerators* kept = problem_.kept_regenerators(route.demand, path)) {
        sites = *kept;
        return;
      }
      NodeId node = problem_.demands()[route.demand].from;
      for (const PathKey& key : keys_of(route.demand, path)) {
        auto [own, amount] = segment_flows_.at(key).next_part(flow);
        if (key.first != node) std::ranges::reverse(own);
        sites.insert(sites.end(), own.begin(), own.end());
        route.amount = std::min(route.amount, amount);
        node = problem_.graph().opposite(key.second.front(), node);
      }
    };
    regenerate(route.path, route.regenerators);
    regenerate(route.backup, route.backup_regenerators);
    if (route.amount <= 0) throw std::logic_error("a feasible flow does not split into segments");
    for (const SegmentFlows* part : segment_flows_of(route.demand, route.path))
      part->encode(route.regenerators, -route.amount, flow);
    for (const SegmentFlows* part : segment_flows_of(route.demand, route.backup))
      part->encode(route.backup_regenerators, -route.amount, flow);
    return route;
  }

  const Instance& instance_;
  Problem true_problem_;
  Problem problem_;  ///< The one whose cost the program minimises.
  LineDesign design_;
  bool follows_paper_;
  PerLink<PlacementCandidates> placement_candidates_;
  std::optional<Candidates> candidates_;

  IntegerProgram program_{0};
  std::optional<RouteFlows> flows_;
  std::optional<ArcPaths> paths_;
  PerLink<std::optional<HutRows>> links_;
  std::map<PathKey, SegmentFlows> segment_flows_;
  std::vector<CoverRows> hut_covers_;
  Counts counts_;
};

}  // namespace

std::unique_ptr<Formulation> formulate(const Instance& instance, Problem problem, LineDesign design,
                                       FormulationKind kind) {
  return std::make_unique<LineFormulation>(instance, std::move(problem), design, kind);
}

}  // namespace wdmplan::line
