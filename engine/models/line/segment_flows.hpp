#pragma once

#include <map>

#include "cost/models/line/solution.hpp"
#include "engine/models/line/hut_rows.hpp"
#include "heuristics/models/line/path_design.hpp"

namespace wdmplan::line {

/// Models the wavelengths on one path between two terminals as a flow over the path's possible
/// segments, which decides where they are regenerated. For opaque traffic, each link is such a
/// path.
///
/// A segment with flow picks a limit on its number of spans. It may have no more spans than that,
/// and no span so long that it allows fewer.
class SegmentFlows {
 public:
  /// The sum of the wavelengths that are regenerated at each site.
  using Regeneration = std::map<SiteId, IntegerProgram::Sum>;

  struct Context {
    IntegerProgram& program;
    const Problem& problem;
    const PerLink<std::optional<HutRows>>& links;
    PathDesigner& designer;
    Regeneration& regeneration;
  };

  /// Adds the variables and rows for `amount` wavelengths, of which there are at most `most`.
  SegmentFlows(const Context& context, std::string name, NodeId from, Path path,
               IntegerProgram::Sum amount, double most);

  /// Adds wavelengths with these regenerators to the values. Regenerators that are not on this path
  /// are ignored.
  void encode(const Regenerators& regenerators, Amount amount, Values& values) const;
  /// Sets each segment's limit on spans. Call it once, when the spans and all wavelengths have
  /// their values.
  void finish(Values& values) const;

  /// Follows the largest flow from end to end. Returns its regenerators, and how many wavelengths
  /// use exactly those.
  [[nodiscard]] std::pair<Regenerators, Amount> next_part(const Values& flow) const;

 private:
  struct Choice {
    std::int64_t spans;
    VariableId is_chosen;
  };
  struct Arc {
    std::size_t to;
    VariableId flow;
    std::vector<Choice> choices;  ///< By rising spans; empty if the segment is always valid.
    std::vector<HutRows::Span> spans;
  };

  void limit_spans(const Context& context, std::size_t from, Arc& arc, double most);
  [[nodiscard]] VariableId is_amplified(const Context& context, std::size_t point) const;

  std::string name_;
  Path path_;
  std::vector<PathDesigner::Reach> points_;
  std::vector<std::vector<Arc>> arcs_;  ///< From each point.
};

}  // namespace wdmplan::line
