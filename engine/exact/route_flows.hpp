#pragma once

#include <array>
#include <functional>

#include "cost/route.hpp"
#include "engine/core/scenario.hpp"
#include "engine/exact/integer_program.hpp"
#include "graph/flow_decomposition.hpp"

namespace wdmplan {

/// The routing part of a node-arc formulation: each demand is a flow over all links, subject to its
/// pins and its protection. The model adds the cost of the link loads. Demands with other rules are
/// left out, for `ServiceRouting` to add.
///
/// The `paper` formulation gives a protected demand a working flow and a backup flow. `strong`
/// merges them into one flow of twice the amount, limited to the amount on each link or node, which
/// removes the symmetry between the two. Risk groups need two flows for each wavelength; there the
/// symmetry is broken by ordering their first links.
class RouteFlows {
 public:
  static double term_estimate(const Instance& instance, const Graph& graph, FormulationKind kind);

  /// Adds the variables and rows. `strong` uses `lit`, each link's variable for being in use.
  RouteFlows(const Instance& instance, const Graph& graph, FormulationKind kind,
             const PerLink<VariableId>& lit, IntegerProgram& program);

  /// Returns the wavelengths on a link, pinned ones included, each times its demand's `weight` if
  /// that is given.
  [[nodiscard]] IntegerProgram::Sum load(LinkId link,
                                         const std::function<double(DemandId)>& weight = {}) const;

  void encode(std::span<const Route> routes, Values& values) const;
  [[nodiscard]] std::vector<Route> decode(const Values& values) const;

 private:
  /// For each link, the variable of its forward arc and of its backward arc, where it has one.
  using Arcs = PerLink<std::array<std::optional<VariableId>, 2>>;

  /// Wavelengths of a demand that share variables.
  struct Bundle {
    Amount amount = 0;
    /// No flow if both paths are pinned; two if the working path and the backup have one each.
    std::vector<Arcs> flows;
    /// For each risk group, under SRLG protection: whether the first flow may use it, or the
    /// second.
    IdVector<RiskId, VariableId> sides;
  };

  class Builder;

  void encode(const Route& route, const Bundle& bundle, Amount amount, Values& values) const;
  [[nodiscard]] std::vector<Share> decode(const Demand& demand, const Bundle& bundle,
                                          const Values& values) const;

  const Instance& instance_;
  const Graph& graph_;
  FormulationKind kind_;
  PerDemand<std::vector<Bundle>> bundles_;
  PerLink<std::vector<DemandId>> pinned_;
};

}  // namespace wdmplan
