#pragma once

#include "cost/models/line/problem.hpp"
#include "engine/exact/integer_program.hpp"

namespace wdmplan::line {

/// Boxes of each size that together hold a sum.
class CoverRows {
 public:
  /// Each size needs so many amplifiers, and is to be had only if `is_open` is 1.
  void offer(IntegerProgram& program, const Problem& problem, const std::string& name,
             std::size_t amplifiers, VariableId is_open = IntegerProgram::kOne);
  /// Call once, after the offers.
  void hold(IntegerProgram& program, const std::string& name, IntegerProgram::Sum load);
  /// The load's own variables must have their values.
  void encode(const Cover& cover, std::size_t offer, Values& values) const;

 private:
  std::vector<std::vector<VariableId>> boxes_;  ///< By offer, and by size.
  IntegerProgram::Sum capacity_;
  IntegerProgram::Sum load_;
};

/// The amplifiers of one usable link: a chain of spans from end to end, and a cover at the price
/// for their number. A link in use has no choice, and its variables are the constant 1.
class HutRows {
 public:
  struct Span {
    Stop from;
    Stop to;
    std::int64_t allowed;
    VariableId is_chosen;
  };

  HutRows(IntegerProgram& program, const Problem& problem, LinkId link);
  void hold(IntegerProgram& program, IntegerProgram::Sum load);

  [[nodiscard]] std::span<const Span> spans() const { return spans_; }
  [[nodiscard]] VariableId is_amplified(Stop hut) const { return amplified_[hut]; }

  /// The load's own variables must have their values.
  void encode(const Huts& huts, Values& values) const;
  [[nodiscard]] Huts decode(const Values& values) const;

 private:
  [[nodiscard]] std::string name(std::string_view stem) const;
  void add_chain(IntegerProgram& program);

  const Problem* problem_;
  LinkId link_;
  Huts available_;
  std::vector<Span> spans_;
  std::vector<VariableId> amplified_;  ///< By stop.
  std::vector<VariableId> has_count_;  ///< By number of amplified huts; empty if that is fixed.
  CoverRows cover_;
};

}  // namespace wdmplan::line
