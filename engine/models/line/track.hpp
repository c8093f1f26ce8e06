#pragma once

#include <map>

#include "cost/models/line/solution.hpp"
#include "engine/models/line/hut_rows.hpp"
#include "heuristics/models/line/path_design.hpp"

namespace wdmplan::line {

/// The wavelengths that take one path between two terminals, as a flow over its possible segments.
/// For opaque traffic, each link is such a path.
///
/// A segment with flow picks a number of spans. It may have no more, and no span that allows fewer.
class Track {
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

  /// `amount` is at most `most`.
  Track(const Context& context, std::string name, NodeId from, Path path,
        IntegerProgram::Sum amount, double most);

  /// Adds wavelengths; those of the regenerators that are not on the track are passed over.
  void encode(const Regenerators& regenerators, Amount amount, Values& values) const;
  /// Call once, when the spans and all wavelengths have their values.
  void finish(Values& values) const;

  /// The regenerators of some wavelengths in the flow, and how many take those.
  [[nodiscard]] std::pair<Regenerators, Amount> next_share(const Values& flow) const;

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
