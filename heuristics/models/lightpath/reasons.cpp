#include "heuristics/models/lightpath/reasons.hpp"

#include <fmt/core.h>

namespace wdmplan::lightpath {

Reasons::Reasons(const OpticalLedger& optical, const Seeds& seeds, bool is_direct,
                 std::string_view switch_key, UpperLimit upper_limit)
    : optical_(optical),
      problem_(optical.problem()),
      seeds_(seeds),
      is_direct_(is_direct),
      switch_key_(switch_key),
      upper_limit_(std::move(upper_limit)),
      lengths_(lengths_of(problem_.network())),
      chains_(problem_.overlay()),
      connections_(problem_.graph(), problem_.protection()),
      obstacles_(problem_.network(), problem_.graph(), problem_.protection(),
                 PerLink<Amount>(problem_.graph().link_count(), 1)) {
  for (const Quote toll : seeds.tolls) open_pairs_.push_back(std::isinf(toll) ? kClosed : 1);
}

std::string Reasons::explain(DemandId id, const Demand& demand) {
  const Path chain = fewest_lightpaths(demand);
  if (chain.empty()) return explain_lack_of_chain(demand);
  for (const LinkId pair : chain) {
    std::optional<std::string> limit = upper_limit_(pair, id);
    if (!limit) limit = optical_limit(pair);
    if (limit) return fmt::format("no room between {}: {}", ends_of(demand), *limit);
  }
  return fmt::format(
      "no room was found between {} within the limits of `{}`; more time may find some",
      ends_of(demand), switch_key_);
}

Path Reasons::fewest_lightpaths(const Demand& demand) {
  Path chain;
  if (is_direct_) {
    const std::optional<LinkId> pair = problem_.pair_of(demand.from, demand.to);
    if (pair && open_pairs_[*pair] < kClosed) chain.push_back(*pair);
    return chain;
  }
  if (std::exchange(chain_root_, demand.from) != demand.from) chains_.start(demand.from);
  if (chains_.reach(demand.to, open_pairs_) < kClosed) chains_.trace(demand.to, chain);
  return chain;
}

std::string Reasons::explain_lack_of_chain(const Demand& demand) {
  Connection way;
  if (connections_.cheapest({demand.from, demand.to}, lengths_, way.path, way.backup) == kClosed)
    return obstacles_.explain({demand.from, demand.to});
  const double reach = problem_.tariff().reach_km;
  const bool is_pair = !way.backup.empty();
  if (!is_direct_) {
    return fmt::format(
        "no chain of {}lightpaths between {} keeps each within the reach of {:g} km (`reach_km`)",
        is_pair ? "protected " : "", ends_of(demand), reach);
  }
  const Weight longest = std::max(weight_of(way.path, lengths_), weight_of(way.backup, lengths_));
  return fmt::format(
      "the shortest {} between {} needs {:g} km, beyond the reach of {:g} km (`reach_km`)",
      is_pair ? "disjoint pair" : "path", ends_of(demand), Reach::to_km(longest), reach);
}

std::optional<std::string> Reasons::optical_limit(LinkId pair) {
  OpticalLedger::Fitter fitter(optical_);
  for (const auto& need :
       fitter.needs(optical_, OpticalProblem::demand_of(pair), seeds_.ways[pair], 1)) {
    if (problem_.node_cost(need.fibers, need.ends)) continue;
    const std::string& name = problem_.network().nodes[need.node].name;
    if (need.fibers > problem_.most_fibers()) {
      return fmt::format(
          "node {} is out of wavelengths, as its largest switch has {} fibers (`{}`)", name,
          problem_.most_fibers(), switch_key_);
    }
    return fmt::format("node {} is out of add-drop ports, as no switch ends {} lightpaths (`{}`)",
                       name, need.ends, switch_key_);
  }
  return std::nullopt;
}

std::string Reasons::ends_of(const Demand& demand) const {
  const Network& network = problem_.network();
  return fmt::format("{} and {}", network.nodes[demand.from].name, network.nodes[demand.to].name);
}

}  // namespace wdmplan::lightpath
