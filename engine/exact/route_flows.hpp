#pragma once

#include <array>
#include <functional>

#include "cost/route.hpp"
#include "engine/core/scenario.hpp"
#include "engine/exact/integer_program.hpp"
#include "graph/flow_decomposition.hpp"

namespace wdmplan {

/// The routing half of a formulation: each demand as flows over all links, with its pins and its
/// protection. A model adds what the loads cost.
///
/// `paper` gives a protected demand a working and a backup flow. `strong` merges them into one flow
/// of twice the amount, limited to the amount on each link or node, which leaves a solver no mirror
/// images to search. Risk groups need two flows for each wavelength, so there an order on their
/// first links tells them apart.
class RouteFlows {
 public:
  static double term_estimate(const Instance& instance, const Graph& graph, FormulationKind kind);

  /// `lit`, for `strong`, has the variable that lets a link be used.
  RouteFlows(const Instance& instance, const Graph& graph, FormulationKind kind,
             const PerLink<VariableId>& lit, IntegerProgram& program);

  /// The wavelengths on a link, pinned ones included; or each times its demand's weight.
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
    /// None if both paths are pinned; two if working and backup path have a flow each.
    std::vector<Arcs> flows;
    /// For each risk group, where they count, whether the first may use it and not the second.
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
