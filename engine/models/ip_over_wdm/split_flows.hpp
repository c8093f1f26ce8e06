#pragma once

#include <map>

#include "cost/models/ip_over_wdm/problem.hpp"
#include "cost/models/lightpath/solution.hpp"
#include "engine/exact/integer_program.hpp"

namespace wdmplan::ip_over_wdm {

/// The IP traffic as continuous flows over the lightpath layer, with one commodity for all demands
/// from the same node. In a transparent core each demand goes direct, so there are no variables.
class SplitFlows {
 public:
  SplitFlows(IntegerProgram& program, const Problem& problem);

  /// Returns the flow between a pair of nodes, in Gbit/s.
  [[nodiscard]] const IntegerProgram::Sum& load(LinkId pair) const { return loads_[pair]; }

  void encode(std::span<const lightpath::VirtualRoute> virtual_routes, Values& values) const;
  /// Decomposes the flows into paths, the widest first. Amounts are rounded to a millionth.
  [[nodiscard]] std::vector<lightpath::VirtualRoute> decode(const Values& values) const;

 private:
  /// For each pair, the flow from its `from` and the flow towards it.
  using Arcs = PerLink<std::array<VariableId, 2>>;

  [[nodiscard]] VariableId out_of(const Arcs& arcs, NodeId node, LinkId pair) const {
    return arcs[pair][problem_->optical().overlay().from(pair) == node ? 0 : 1];
  }
  void add_source(IntegerProgram& program, NodeId source, const PerNode<double>& wanted);
  [[nodiscard]] Path widest_path(const Demand& demand, const Values& flow) const;

  const Problem* problem_;
  std::map<NodeId, Arcs> sources_;
  PerLink<IntegerProgram::Sum> loads_;
};

}  // namespace wdmplan::ip_over_wdm
