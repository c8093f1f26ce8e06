#include "engine/exact/route_flows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace wdmplan {
namespace {

using Sense = IntegerProgram::Sense;
using Sum = IntegerProgram::Sum;

/// Which of a demand's paths are not pinned, and so are chosen by the program.
enum class Freedom { none, path, backup, both };

Freedom freedom_of(const Demand& demand, Protection protection) {
  const bool backup_is_free = protection != Protection::none && demand.backup.empty();
  if (demand.path.empty()) return backup_is_free ? Freedom::both : Freedom::path;
  return backup_is_free ? Freedom::backup : Freedom::none;
}

Connection pins_of(const Demand& demand, Protection protection) {
  return {demand.path, protection == Protection::none ? Path() : demand.backup};
}

bool has_risks(const Instance& instance, const Graph& graph, const Demand& demand) {
  return demand.protection_or(instance.protection) == Protection::srlg && graph.risk_count() > 0;
}

/// Tests whether each wavelength needs its own variables: an aggregated flow cannot keep each
/// working path and its backup in different risk groups.
bool is_per_wavelength(const Instance& instance, const Graph& graph, const Demand& demand) {
  return freedom_of(demand, demand.protection_or(instance.protection)) == Freedom::both &&
         has_risks(instance, graph, demand);
}

std::size_t count_flows(const Instance& instance, const Graph& graph, FormulationKind kind,
                        const Demand& demand) {
  const Freedom freedom = freedom_of(demand, demand.protection_or(instance.protection));
  if (freedom != Freedom::both) return freedom == Freedom::none ? 0 : 1;
  return kind == FormulationKind::paper || has_risks(instance, graph, demand) ? 2 : 1;
}

/// Returns the direction of the arc that leaves the node along the link: 0 forward, 1 backward.
std::size_t direction_from(const Graph& graph, NodeId node, LinkId link) {
  return graph.from(link) == node ? 0 : 1;
}

}  // namespace

/// Adds one bundle's variables and rows.
class RouteFlows::Builder {
 public:
  Builder(const RouteFlows& owner, const Demand& demand, std::string label, IntegerProgram& program)
      : owner_(owner),
        graph_(owner.graph_),
        demand_(demand),
        label_(std::move(label)),
        program_(program) {}

  Bundle build(Amount amount, const Weights& open, std::size_t flow_count,
               const PerLink<VariableId>& lit) && {
    const Protection protection = demand_.protection_or(owner_.instance_.protection);
    const bool is_pair = freedom_of(demand_, protection) == Freedom::both;
    bundle_.amount = amount;
    if (flow_count >= 1) add_flow('x', open, is_pair && flow_count == 1 ? 2 : 1);
    if (flow_count == 2) add_flow('b', open, 1);
    if (is_pair || !lit.empty()) limit_links(lit);
    if (is_pair && protection == Protection::node) limit_nodes();
    if (is_pair && has_risks(owner_.instance_, graph_, demand_)) separate_risks();
    if (flow_count == 2 && is_strong()) order_first_links();
    return std::move(bundle_);
  }

 private:
  [[nodiscard]] bool is_strong() const { return owner_.kind_ == FormulationKind::strong; }
  [[nodiscard]] double amount() const { return static_cast<double>(bundle_.amount); }
  [[nodiscard]] std::string name(std::string_view stem, std::size_t index) const {
    return fmt::format("{}{}_{}", stem, label_, index);
  }
  static void add_to(Sum& sum, std::optional<VariableId> variable, double factor = 1) {
    if (variable) sum.push_back({*variable, factor});
  }

  void add_flow(char letter, const Weights& open, int paths) {
    Arcs& arcs = bundle_.flows.emplace_back(graph_.link_count());
    for (const LinkId link : graph_.links()) {
      for (const NodeId tail : {graph_.from(link), graph_.to(link)}) {
        const bool is_useless = tail == demand_.to || graph_.opposite(link, tail) == demand_.from;
        if (open[link] == kClosed || (is_useless && is_strong())) continue;
        const std::size_t direction = direction_from(graph_, tail, link);
        arcs[link][direction] =
            program_.add_variable(name({&letter, 1}, link.index()) + "fr"[direction], amount());
      }
    }
    for (const NodeId node : graph_.nodes()) {
      Sum outflow;
      for (const Arc arc : graph_.arcs(node)) {
        add_to(outflow, arcs[arc.link][direction_from(graph_, node, arc.link)]);
        add_to(outflow, arcs[arc.link][direction_from(graph_, arc.head, arc.link)], -1);
      }
      const int supply = (node == demand_.from ? 1 : 0) - (node == demand_.to ? 1 : 0);
      if (outflow.empty() && supply == 0) continue;
      program_.add_row(name(fmt::format("flow_{}", letter), node.index()), outflow, Sense::equal,
                       supply * paths * amount());
    }
  }

  void limit_links(const PerLink<VariableId>& lit) {
    for (const LinkId link : graph_.links()) {
      Sum use;
      for (const Arcs& arcs : bundle_.flows) {
        for (const auto variable : arcs[link]) add_to(use, variable);
      }
      if (use.empty()) continue;
      if (!lit.empty()) use.push_back({lit[link], -amount()});
      program_.add_row(name("link", link.index()), use, Sense::at_most, lit.empty() ? amount() : 0);
    }
  }

  void limit_nodes() {
    for (const NodeId node : graph_.nodes()) {
      if (node == demand_.from || node == demand_.to) continue;
      Sum inflow;
      for (const Arcs& arcs : bundle_.flows) {
        for (const Arc arc : graph_.arcs(node))
          add_to(inflow, arcs[arc.link][direction_from(graph_, arc.head, arc.link)]);
      }
      if (inflow.size() > 1)
        program_.add_row(name("node", node.index()), inflow, Sense::at_most, amount());
    }
  }

  void separate_risks() {
    for (const RiskId risk : IdRange<RiskId>(graph_.risk_count())) {
      const std::string side_name = name("side", risk.index());
      const VariableId side = bundle_.sides.emplace_back(program_.add_variable(side_name, 1));
      for (const LinkId link : graph_.members(risk)) {
        Sum working{{side, -1}};
        Sum backup{{side, 1}};
        for (const auto variable : bundle_.flows[0][link]) add_to(working, variable);
        for (const auto variable : bundle_.flows[1][link]) add_to(backup, variable);
        program_.add_row(fmt::format("{}_{}x", side_name, link.index()), working, Sense::at_most,
                         0);
        program_.add_row(fmt::format("{}_{}b", side_name, link.index()), backup, Sense::at_most, 1);
      }
    }
  }

  /// Breaks symmetry: the working path must leave the source by a lower link than the backup.
  void order_first_links() {
    Sum lead;
    double rank = 0;
    for (const Arc arc : graph_.arcs(demand_.from)) {
      const std::size_t direction = direction_from(graph_, demand_.from, arc.link);
      add_to(lead, bundle_.flows[1][arc.link][direction], ++rank);
      add_to(lead, bundle_.flows[0][arc.link][direction], -rank);
    }
    program_.add_row("order" + label_, lead, Sense::at_least, 1);
  }

  const RouteFlows& owner_;
  const Graph& graph_;
  const Demand& demand_;
  std::string label_;
  IntegerProgram& program_;
  Bundle bundle_;
};

double RouteFlows::term_estimate(const Instance& instance, const Graph& graph,
                                 FormulationKind kind) {
  // Each of a link's two arcs is in two conservation rows, one disjointness row and one load row.
  const auto links = static_cast<double>(graph.link_count());
  double for_risks = 0;
  for (const LinkId link : graph.links())
    for_risks += 3 * static_cast<double>(graph.risks(link).size());
  double terms = 0;
  for (const Demand& demand : instance.demands) {
    if (demand.service->has_route_rules()) continue;
    const double per_flow =
        (demand.protection_or(instance.protection) == Protection::node ? 11 : 9) * links +
        (has_risks(instance, graph, demand) ? for_risks : 0);
    const Amount bundles = is_per_wavelength(instance, graph, demand) ? demand.amount : 1;
    terms += per_flow * static_cast<double>(bundles * count_flows(instance, graph, kind, demand));
  }
  return terms;
}

RouteFlows::RouteFlows(const Instance& instance, const Graph& graph, FormulationKind kind,
                       const PerLink<VariableId>& lit, IntegerProgram& program)
    : instance_(instance),
      graph_(graph),
      kind_(kind),
      bundles_(instance.demands.size()),
      pinned_(graph.link_count()) {
  Weights open(graph.link_count(), 1);
  Closures::Log log;
  for (const DemandId id : instance.demands.ids()) {
    const Demand& demand = instance.demands[id];
    if (demand.amount == 0 || demand.service->has_route_rules()) continue;
    const Protection protection = demand.protection_or(instance.protection);
    const Connection pins = pins_of(demand, protection);
    for_each_link(pins, [&](LinkId link) { pinned_[link].push_back(id); });
    Closures closures(graph, open, log);
    closures.close_conflicts(demand.from, pins.path, protection);
    closures.close_conflicts(demand.from, pins.backup, protection);

    const std::size_t flow_count = count_flows(instance, graph, kind, demand);
    const auto add = [&](std::string label, Amount amount) {
      bundles_[id].push_back(
          Builder(*this, demand, std::move(label), program).build(amount, open, flow_count, lit));
    };
    if (is_per_wavelength(instance, graph, demand)) {
      for (Amount i = 0; i < demand.amount; ++i) add(fmt::format("{}w{}", id.index(), i), 1);
    } else {
      add(std::to_string(id.index()), demand.amount);
    }
  }
}

Sum RouteFlows::load(LinkId link, const std::function<double(DemandId)>& weight) const {
  Sum sum{{IntegerProgram::kOne, 0}};
  for (const DemandId id : pinned_[link])
    sum[0].factor += (weight ? weight(id) : 1) * real(instance_.demands[id].amount);
  for (const DemandId id : bundles_.ids()) {
    const double factor = weight ? weight(id) : 1;
    if (factor == 0) continue;
    for (const Bundle& bundle : bundles_[id]) {
      for (const Arcs& arcs : bundle.flows) {
        for (const auto variable : arcs[link]) {
          if (variable) sum.push_back({*variable, factor});
        }
      }
    }
  }
  return sum;
}

void RouteFlows::encode(std::span<const Route> routes, Values& values) const {
  PerDemand<std::size_t> next_bundle(bundles_.size());
  for (const Route& route : routes) {
    const std::vector<Bundle>& bundles = bundles_[route.demand];
    if (bundles.empty()) continue;
    if (bundles.size() == 1) {
      encode(route, bundles[0], route.amount, values);
      continue;
    }
    for (Amount i = 0; i < route.amount; ++i)
      encode(route, bundles[next_bundle[route.demand]++], 1, values);
  }
}

void RouteFlows::encode(const Route& route, const Bundle& bundle, Amount amount,
                        Values& values) const {
  const Demand& demand = instance_.demands[route.demand];
  const auto send = [&](const Path& path, const Arcs& arcs) {
    NodeId node = demand.from;
    for (const LinkId link : path) {
      values[*arcs[link][direction_from(graph_, node, link)]] += static_cast<double>(amount);
      node = graph_.opposite(link, node);
    }
  };
  const Freedom freedom = freedom_of(demand, demand.protection_or(instance_.protection));
  if (freedom == Freedom::path) send(route.path, bundle.flows[0]);
  if (freedom == Freedom::backup) send(route.backup, bundle.flows[0]);
  if (freedom != Freedom::both) return;

  // Paths compare by their first links, which differ.
  const auto& [first, second] = std::minmax(route.path, route.backup);
  send(first, bundle.flows.front());
  send(second, bundle.flows.back());
  if (bundle.sides.empty()) return;
  for (const LinkId link : first) {
    for (const RiskId risk : graph_.risks(link)) values[bundle.sides[risk]] = 1;
  }
}

std::vector<Route> RouteFlows::decode(const Values& values) const {
  std::vector<Route> routes;
  for (const DemandId id : bundles_.ids()) {
    for (const Bundle& bundle : bundles_[id]) {
      for (auto& [found, count] : decode(instance_.demands[id], bundle, values)) {
        routes.push_back({id, count, std::move(found.path), std::move(found.backup)});
      }
    }
  }
  return routes;
}

std::vector<Share> RouteFlows::decode(const Demand& demand, const Bundle& bundle,
                                      const Values& values) const {
  const auto value = [&](std::optional<VariableId> id) {
    return id ? static_cast<Amount>(values[*id]) : 0;
  };
  const auto split = [&](std::span<const Arcs> flows, Protection pairs) {
    Flow sum(graph_.link_count());
    for (const Arcs& arcs : flows) {
      for (const LinkId link : sum.ids()) sum[link] += value(arcs[link][0]) - value(arcs[link][1]);
    }
    auto shares = decompose(graph_, demand.from, demand.to, std::move(sum), bundle.amount, pairs);
    if (!shares) throw std::logic_error("a feasible flow does not split into routes");
    return std::move(*shares);
  };

  const std::span<const Arcs> flows = bundle.flows;
  if (is_per_wavelength(instance_, graph_, demand)) {
    return {{{split(flows.first(1), Protection::none)[0].connection.path,
              split(flows.last(1), Protection::none)[0].connection.path},
             1}};
  }
  const Protection protection = demand.protection_or(instance_.protection);
  const Freedom freedom = freedom_of(demand, protection);
  if (freedom == Freedom::both)
    return split(flows, protection == Protection::node ? protection : Protection::link);

  const Connection pins = pins_of(demand, protection);
  if (freedom == Freedom::none) return {{pins, bundle.amount}};
  std::vector<Share> shares = split(flows, Protection::none);
  for (auto& [found, count] : shares) {
    found = freedom == Freedom::path ? Connection{found.path, pins.backup}
                                     : Connection{pins.path, found.path};
  }
  return shares;
}

}  // namespace wdmplan
