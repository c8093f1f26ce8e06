#include "engine/models/grooming/formulation.hpp"

#include <fmt/core.h>

#include <cmath>
#include <functional>
#include <map>
#include <numeric>

#include "cost/models/grooming/bill.hpp"
#include "engine/exact/fiber_rows.hpp"
#include "engine/exact/route_flows.hpp"
#include "engine/exact/service_routing.hpp"
#include "engine/models/grooming/model.hpp"
#include "engine/models/lightpath/optical_rows.hpp"
#include "heuristics/models/lightpath/translation.hpp"

namespace wdmplan::grooming {
namespace {

using lightpath::LightpathSolution;
using Sense = IntegerProgram::Sense;
using Sum = IntegerProgram::Sum;

/// The part that the opaque and the two-layer program share: circuits as flows over a graph, and
/// transponders and muxponders on each of its links.
class GroomingFormulation : public Formulation {
 public:
  [[nodiscard]] Money round_up(double bound) const final {
    return wdmplan::round_up(bound * Money::kMicrosPerUnit, problem_.price_divisor());
  }

 protected:
  GroomingFormulation(Problem problem, FormulationKind kind)
      : problem_(std::move(problem)), kind_(kind) {
    for (const DemandId id : problem_.demands().ids())
      totals_[problem_.rate_of(id)] += problem_.demands()[id].amount;
  }

  /// Returns the sum of a link's circuits, each times its demand's weight.
  [[nodiscard]] virtual Sum load(LinkId link,
                                 const std::function<double(DemandId)>& weight) const = 0;
  [[nodiscard]] Sum circuits_on(LinkId link, std::size_t rate) const {
    return load(link, [&](DemandId id) { return problem_.rate_of(id) == rate ? 1.0 : 0.0; });
  }

  /// Adds the transponders and muxponders of a link that carries at most `most` circuits of each
  /// rate. Returns the sum that counts its lightpaths.
  Sum add_devices(LinkId link, const Circuits& most) {
    const Mixer& mixer = problem_.mixer();
    Sum lightpaths;
    for (std::size_t rate = 0; rate < mixer.rate_count(); ++rate) {
      if (most[rate] == 0) continue;
      Sum row = circuits_on(link, rate);
      const auto add = [&](bool is_muxponder, Money price) {
        const std::string name =
            fmt::format("{}{}_{}", is_muxponder ? 'm' : 't', link.index(), rate);
        const double width = is_muxponder ? real(mixer.width(rate)) : 1;
        const VariableId count =
            program_.add_variable(name, std::ceil(real(most[rate]) / width), price.to_double());
        devices_[{link, problem_.catalog().rates[rate].gbps, is_muxponder}] = count;
        lightpaths.push_back({count});
        row.push_back({count, -width});
      };
      add(false, mixer.transponder_price(rate));
      if (const std::optional<Money> price = mixer.muxponder_price(rate)) add(true, *price);
      program_.add_row(fmt::format("circuits{}_{}", link.index(), rate), row, Sense::at_most, 0);
    }
    return lightpaths;
  }

  /// Adds cuts: the lightpaths that end at a node must hold its own circuits.
  void add_device_cuts(const Graph& graph) {
    const PerNode<Circuits> own = problem_.ending_circuits();
    for (const NodeId node : graph.nodes()) {
      fewest_lightpaths_.push_back(problem_.mixer().fewest_lightpaths(own[node]));
      for (std::size_t rate = 0; rate < problem_.mixer().rate_count(); ++rate) {
        // Mixed-integer rounding: the last muxponder replaces only `rest` transponders.
        const Amount width = problem_.mixer().width(rate);
        const Amount rest = own[node][rate] % width;
        if (rest == 0) continue;
        Sum sum;
        for (const Arc arc : graph.arcs(node)) {
          for (const bool is_muxponder : {false, true}) {
            const auto device =
                devices_.find({arc.link, problem_.catalog().rates[rate].gbps, is_muxponder});
            if (device != devices_.end())
              sum.push_back({device->second, is_muxponder ? real(rest) : 1});
          }
        }
        program_.add_row(fmt::format("own{}_{}", node.index(), rate), sum, Sense::at_least,
                         real(rest * (own[node][rate] / width + 1)));
      }
    }
  }

  void encode_devices(LinkId link, const lightpath::Lightpath& lightpath, Values& values) const {
    values[devices_.at({link, lightpath.gbps, lightpath.has_muxponders})] += real(lightpath.count);
  }

  Problem problem_;
  FormulationKind kind_;
  Circuits totals_{};
  IntegerProgram program_{0};

  std::map<std::tuple<LinkId, double, bool>, VariableId> devices_;
  PerNode<Amount> fewest_lightpaths_;  ///< That end at each node; set by `add_device_cuts`.
};

/// Routes circuits over the fiber links, with an electrical cross-connect (EXC) at each node.
class OpaqueFormulation final : public GroomingFormulation {
 public:
  OpaqueFormulation(const Instance& instance, Problem problem, FormulationKind kind)
      : GroomingFormulation(std::move(problem), kind),
        routing_(instance, problem_.graph(), problem_.usable_lengths(), kind) {}

  [[nodiscard]] std::optional<std::string> restriction() const override {
    return routing_.restriction();
  }

  [[nodiscard]] double term_estimate() const override { return 1.5 * routing_.term_estimate(); }

  const IntegerProgram& build(const Design* start) override {
    const Graph& graph = problem_.graph();
    const Catalog& catalog = problem_.catalog();
    const double most_fibers =
        std::ceil(real(std::reduce(totals_.begin(), totals_.end())) / real(catalog.wavelengths));
    for (const LinkId link : graph.links()) {
      fibers_.push_back(program_.add_variable(fmt::format("f{}", link.index()), most_fibers,
                                              problem_.terms(link).fiber_price.to_double()));
      add_fiber_terms(program_, setups_, link, problem_.fiber_terms(link), {{fibers_.back()}},
                      most_fibers);
    }
    routing_.build(
        program_, kind_ == FormulationKind::strong ? fibers_ : PerLink<VariableId>(),
        start != nullptr ? std::span<const Route>(start->routes) : std::span<const Route>());

    // Each path counts half at both ends of each link, and half more at its own ends.
    traffic_.resize(graph.node_count());
    for (const LinkId link : graph.links()) {
      lightpaths_.push_back(add_devices(link, totals_));
      Sum row = lightpaths_.back();
      row.push_back({fibers_[link], -real(catalog.wavelengths)});
      program_.add_row(fmt::format("fibers{}", link.index()), row, Sense::at_most, 0);
      program_.charge(routing_.load(link, [&](DemandId id) { return ports_of(id); }));
      const Sum half =
          routing_.load(link, [&](DemandId id) { return *problem_.demands()[id].rate / 2; });
      append(traffic_[graph.from(link)], half);
      append(traffic_[graph.to(link)], half);
    }
    for (const DemandId id : problem_.demands().ids()) {
      const Demand& demand = problem_.demands()[id];
      program_.charge({{IntegerProgram::kOne, real(demand.amount) * ports_of(id)}});
      for (const NodeId end : {demand.from, demand.to})
        traffic_[end].push_back(
            {IntegerProgram::kOne, real(problem_.paths_of(id) * demand.amount) * *demand.rate / 2});
    }
    for (const NodeId node : graph.nodes()) add_exc(node);
    if (kind_ == FormulationKind::strong) add_device_cuts(graph);
    return program_;
  }

  [[nodiscard]] Values encode(const Design& design) const override {
    const LightpathSolution solution = equip_links(problem_, design.routes);
    Values values = program_.least_values();
    routing_.encode(design.routes, values);
    for (const lightpath::Lightpath& lightpath : solution.lightpaths)
      encode_devices(lightpath.path[0], lightpath, values);
    for (const LinkId link : fibers_.ids())
      values[fibers_[link]] =
          std::ceil(evaluate(lightpaths_[link], values) / real(problem_.catalog().wavelengths));
    setups_.encode(values);
    const std::vector<std::int64_t>& upgrades = problem_.catalog().exc.upgrades;
    for (const NodeId node : traffic_.ids()) {
      const std::int64_t units =
          *problem_.upgrades_for(std::llround(1e6 * evaluate(traffic_[node], values)));
      values[excs_[node][std::ranges::find(upgrades, units) - upgrades.begin()]] = 1;
    }
    return values;
  }

  [[nodiscard]] Design decode(const Values& values) const override {
    return make_design(problem_, equip_links(problem_, routing_.decode(values)));
  }

 private:
  [[nodiscard]] Sum load(LinkId link,
                         const std::function<double(DemandId)>& weight) const override {
    return routing_.load(link, weight);
  }

  [[nodiscard]] double ports_of(DemandId id) const {
    return 2 * problem_.catalog().rates[problem_.rate_of(id)].port.to_double();
  }

  void add_exc(NodeId node) {
    const Exc& exc = problem_.catalog().exc;
    Sum one;
    Sum row = traffic_[node];
    std::vector<VariableId>& sizes = excs_.emplace_back();
    for (const std::int64_t units : exc.upgrades) {
      sizes.push_back(program_.add_variable(fmt::format("u{}_{}", node.index(), sizes.size()), 1,
                                            (exc.base + units * exc.upgrade).to_double()));
      one.push_back({sizes.back()});
      row.push_back({sizes.back(), -real(1 + units) * exc.gbps});
    }
    program_.add_row(fmt::format("one_size{}", node.index()), one, Sense::equal, 1);
    program_.add_row(fmt::format("traffic{}", node.index()), merged(std::move(row)), Sense::at_most,
                     0);
  }

  ServiceRouting routing_;
  PerLink<VariableId> fibers_;
  Counts setups_;
  PerLink<Sum> lightpaths_;
  PerNode<Sum> traffic_;
  PerNode<std::vector<VariableId>> excs_;
};

/// Routes circuits over the overlay, which has a link for each node pair that a lightpath can join,
/// and routes those lightpaths over the fibers.
class LayeredFormulation final : public GroomingFormulation {
 public:
  LayeredFormulation(Problem problem, FormulationKind kind)
      : GroomingFormulation(std::move(problem), kind),
        overlay_{.demands = problem_.overlay_demands()},
        optical_(problem_.optical(), kFewPaths) {}

  [[nodiscard]] std::optional<std::string> restriction() const override {
    return optical_.restriction();
  }
  [[nodiscard]] double term_estimate() const override {
    return RouteFlows::term_estimate(overlay_, problem_.optical().overlay(), kind_) +
           3 * optical_.hop_estimate();
  }

  const IntegerProgram& build(const Design* start) override {
    const Graph& overlay = problem_.optical().overlay();
    flows_.emplace(overlay_, overlay, kind_, PerLink<VariableId>(), program_);
    const bool is_direct = problem_.architecture() == Architecture::transparent;
    PerLink<Circuits> most(overlay.link_count(), is_direct ? Circuits{} : totals_);
    for (const DemandId id : overlay_.demands.ids()) {
      const Demand& demand = overlay_.demands[id];
      if (demand.amount < problem_.demands()[id].amount)
        program_.add_row(fmt::format("beyond_reach{}", id.index()), {}, Sense::equal, 1);
      if (!demand.path.empty()) most[demand.path[0]][problem_.rate_of(id)] += demand.amount;
    }
    PerLink<Sum> lightpaths;
    PerLink<Amount> most_lightpaths;
    for (const LinkId pair : overlay.links()) {
      for (std::size_t rate = 0; rate < problem_.mixer().rate_count(); ++rate) {
        if (most[pair][rate] == 0 || problem_.serves(pair, rate)) continue;
        most[pair][rate] = 0;
        program_.add_row(fmt::format("other_reach{}_{}", pair.index(), rate),
                         circuits_on(pair, rate), Sense::at_most, 0);
      }
      lightpaths.push_back(add_devices(pair, most[pair]));
      most_lightpaths.push_back(std::reduce(most[pair].begin(), most[pair].end()));
    }
    optical_.build(program_, lightpaths, most_lightpaths, kind_,
                   start != nullptr ? &start->details_as<LightpathSolution>() : nullptr,
                   cheapest_lightpath().first);
    if (kind_ == FormulationKind::paper) return program_;

    add_device_cuts(overlay);
    const double paths = real(problem_.paths_per_lightpath());
    for (const NodeId node : overlay.nodes()) {
      if (fewest_lightpaths_[node] == 0) continue;
      const double fibers =
          std::ceil(paths * real(fewest_lightpaths_[node]) / real(problem_.catalog().wavelengths));
      optical_.require_fibers(program_, node, std::max(paths, fibers));
    }
    return program_;
  }

  [[nodiscard]] Values encode(const Design& design) const override {
    const auto& solution = design.details_as<LightpathSolution>();
    Values values = program_.least_values();
    flows_->encode(overlay_routes_of(problem_.optical(), problem_.demands(), solution, 1), values);
    for (const lightpath::Lightpath& lightpath : solution.lightpaths)
      encode_devices(*problem_.optical().pair_of(lightpath.from, lightpath.to, lightpath.gbps),
                     lightpath, values);
    optical_.encode(solution, values);
    return values;
  }

  [[nodiscard]] Design decode(const Values& values) const override {
    const auto kinds = [&](LinkId pair) {
      std::vector<lightpath::Lightpath> found;
      for (auto device = devices_.lower_bound({pair, 0, false});
           device != devices_.end() && std::get<LinkId>(device->first) == pair; ++device) {
        found.push_back({.gbps = std::get<double>(device->first),
                         .has_muxponders = std::get<bool>(device->first),
                         .count = std::llround(values[device->second])});
      }
      return found;
    };
    LightpathSolution solution{
        make_lightpaths(problem_.optical(), optical_.decode(values), kinds),
        make_virtual_routes(problem_.optical(), problem_.demands(), flows_->decode(values), 1)};
    std::ranges::move(optical_.decode_idle(values, cheapest_lightpath().second),
                      std::back_inserter(solution.lightpaths));
    return make_design(problem_, std::move(solution));
  }

 private:
  static constexpr std::size_t kFewPaths = 8;

  [[nodiscard]] Sum load(LinkId pair,
                         const std::function<double(DemandId)>& weight) const override {
    return flows_->load(pair, weight);
  }

  /// Returns the price of the cheapest devices that make a lightpath, and their kind.
  [[nodiscard]] std::pair<Money, lightpath::Lightpath> cheapest_lightpath() const {
    const Mixer& mixer = problem_.mixer();
    std::pair<Money, lightpath::Lightpath> best{Money::limit(), {}};
    for (std::size_t rate = 0; rate < mixer.rate_count(); ++rate) {
      const double gbps = problem_.catalog().rates[rate].gbps;
      if (const Money price = mixer.transponder_price(rate); price < best.first)
        best = {price, {.gbps = gbps}};
      if (const auto price = mixer.muxponder_price(rate); price && *price < best.first)
        best = {*price, {.gbps = gbps, .has_muxponders = true}};
    }
    return best;
  }

  Instance overlay_;  ///< Only its demands.
  std::optional<RouteFlows> flows_;
  lightpath::OpticalRows optical_;
};

}  // namespace

std::unique_ptr<Formulation> formulate(const Instance& instance, Problem problem,
                                       FormulationKind kind) {
  if (problem.architecture() == Architecture::opaque)
    return std::make_unique<OpaqueFormulation>(instance, std::move(problem), kind);
  return std::make_unique<LayeredFormulation>(std::move(problem), kind);
}

}  // namespace wdmplan::grooming
