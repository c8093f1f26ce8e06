#pragma once

#include <functional>
#include <optional>

#include "engine/exact/arc_paths.hpp"
#include "engine/exact/route_flows.hpp"

namespace wdmplan {

/// The routing part of a formulation that keeps every key of a demand. A demand without rules of
/// its own is a flow over all links, as in `RouteFlows`. One with rules chooses among listed
/// connections, as in `ArcPaths`, since a flow cannot keep a limit on each of its paths.
class ServiceRouting {
 public:
  /// `lengths` are the graph's, with the unusable links closed. The instance and the graph must
  /// outlive this.
  ServiceRouting(const Instance& instance, const Graph& graph, Weights lengths,
                 FormulationKind kind);

  [[nodiscard]] double term_estimate() const;
  /// Returns a phrase on which connections are left out, or nothing if the lists are complete.
  [[nodiscard]] std::optional<std::string> restriction() const;

  /// Adds the variables and rows, and the start's routes to the lists. `lit` is empty, or has each
  /// link's variable for being in use.
  void build(IntegerProgram& program, const PerLink<VariableId>& lit, std::span<const Route> start);

  /// Returns the wavelengths on a link, each times its demand's `weight` if that is given.
  [[nodiscard]] IntegerProgram::Sum load(LinkId link,
                                         const std::function<double(DemandId)>& weight = {}) const;
  void encode(std::span<const Route> routes, Values& values) const;
  /// Returns the routes, by rising demand.
  [[nodiscard]] std::vector<Route> decode(const Values& values) const;

 private:
  /// The traffic of one listed demand on a link.
  struct Crossing {
    DemandId demand;  ///< Its id in the instance.
    IntegerProgram::Sum traffic;
  };

  [[nodiscard]] std::vector<Route> listed_routes(std::span<const Route> routes) const;

  const Instance& instance_;
  const Graph& graph_;
  FormulationKind kind_;
  PerDemand<DemandId> ids_;  ///< In the instance, of each demand with rules.
  PerDemand<Demand> listed_;
  Candidates candidates_;
  std::optional<RouteFlows> flows_;
  std::optional<ArcPaths> paths_;
  PerLink<std::vector<Crossing>> crossings_;
};

}  // namespace wdmplan
