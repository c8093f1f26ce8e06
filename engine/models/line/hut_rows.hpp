#pragma once

#include "cost/models/line/problem.hpp"
#include "engine/exact/counts.hpp"
#include "engine/exact/integer_program.hpp"

namespace wdmplan::line {

/// The variables and rows that buy boxes of equipment of each size, enough to hold a load. There
/// may be several options, which differ in the number of amplifiers in a box.
class CoverRows {
 public:
  /// `fiber_price` is added to the price of each box.
  explicit CoverRows(Money fiber_price = {}) : fiber_price_(fiber_price) {}

  /// Adds an option in which each box has `amplifiers` amplifiers. Its boxes can be bought only if
  /// `is_open` is 1.
  void add_option(IntegerProgram& program, const Problem& problem, const std::string& name,
                  std::size_t amplifiers, VariableId is_open = IntegerProgram::kOne);
  /// Adds the row that the boxes hold the load. Call it once, after all options are added.
  void hold(IntegerProgram& program, const std::string& name, IntegerProgram::Sum load);
  /// Returns the number of boxes that are bought.
  [[nodiscard]] IntegerProgram::Sum box_count() const;
  /// The load's own variables must have their values.
  void encode(const Cover& cover, std::size_t option, Values& values) const;

 private:
  Money fiber_price_;
  std::vector<std::vector<VariableId>> boxes_;  ///< By option, and by size.
  IntegerProgram::Sum capacity_;
  IntegerProgram::Sum load_;
};

/// The variables and rows that place the amplifiers of one usable link: consecutive spans from end
/// to end, and boxes at the price for that number of amplifiers. If the link's huts are fixed, its
/// span variables are the constant 1.
class HutRows {
 public:
  struct Span {
    Stop from;
    Stop to;
    std::int64_t allowed;
    VariableId is_chosen;
  };

  HutRows(IntegerProgram& program, const Problem& problem, LinkId link);
  /// Adds the rows that the boxes hold the load, and keep the link's terms.
  void hold(IntegerProgram& program, Counts& counts, IntegerProgram::Sum load);

  [[nodiscard]] std::span<const Span> spans() const { return spans_; }
  [[nodiscard]] VariableId is_amplified(Stop hut) const { return amplified_[hut]; }

  /// The load's own variables must have their values.
  void encode(const Huts& huts, Values& values) const;
  [[nodiscard]] Huts decode(const Values& values) const;

 private:
  [[nodiscard]] std::string name(std::string_view stem) const;
  void add_span_choice(IntegerProgram& program);

  const Problem* problem_;
  LinkId link_;
  Huts available_;
  std::vector<Span> spans_;
  std::vector<VariableId> amplified_;  ///< By stop.
  std::vector<VariableId> has_count_;  ///< By number of amplified huts; empty if that is fixed.
  CoverRows cover_;
};

}  // namespace wdmplan::line
