#include "engine/models/line/segment_flows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace wdmplan::line {
namespace {

using Sense = IntegerProgram::Sense;
using Sum = IntegerProgram::Sum;

}  // namespace

SegmentFlows::SegmentFlows(const Context& context, std::string name, NodeId from, Path path,
                           Sum amount, double most)
    : name_(std::move(name)),
      path_(std::move(path)),
      points_(context.designer.reaches(from, path_)),
      arcs_(points_.size()) {
  IntegerProgram& program = context.program;
  std::vector<Sum> inflow(points_.size());
  inflow[0] = std::move(amount);
  for (std::size_t i = 0; i + 1 < points_.size(); ++i) {
    Sum balance = inflow[i];
    for (std::size_t j = i + 1; j <= points_[i].farthest; ++j) {
      Arc& arc = arcs_[i].emplace_back(
          Arc{j, program.add_variable(fmt::format("seg{}_{}_{}", name_, i, j), most)});
      limit_spans(context, i, arc, most);
      inflow[j].push_back({arc.flow});
      balance.push_back({arc.flow, -1});
    }
    program.add_row(fmt::format("pass{}_{}", name_, i), merged(std::move(balance)), Sense::equal,
                    0);
    if (i == 0) continue;

    Sum& regenerated = context.regeneration[points_[i].site];
    regenerated.insert(regenerated.end(), inflow[i].begin(), inflow[i].end());
    if (const VariableId hut = is_amplified(context, i); hut != IntegerProgram::kOne) {
      inflow[i].push_back({hut, -most});
      program.add_row(fmt::format("stop{}_{}", name_, i), inflow[i], Sense::at_most, 0);
    }
  }
}

VariableId SegmentFlows::is_amplified(const Context& context, std::size_t point) const {
  const PathDesigner::Reach& at = points_[point];
  return context.links[path_[at.link]]->is_amplified(at.stop);
}

void SegmentFlows::limit_spans(const Context& context, std::size_t from, Arc& arc, double most) {
  const auto most_spans = static_cast<std::int64_t>(arc.to - from);
  Sum count{{IntegerProgram::kOne}};
  for (std::size_t i = from + 1; i < arc.to; ++i) count.push_back({is_amplified(context, i)});
  count = merged(std::move(count));
  if (count.size() == 1) return;  // Its huts are fixed, and it is within reach.

  std::set<std::int64_t> levels;
  for (std::size_t i = from + 1; i <= arc.to; ++i) {
    const std::size_t link = points_[i].link;
    if (i < arc.to && points_[i + 1].link == link) continue;
    const Stop entry =
        points_[from + 1].link == link ? points_[from + 1].stop_before : points_[i].first_stop;
    const auto [low, high] = std::minmax(entry, points_[i].stop);
    for (const HutRows::Span& span : context.links[path_[link]]->spans()) {
      if (span.from < low || span.to > high) continue;
      levels.insert(std::min(span.allowed, most_spans));
      if (span.allowed < most_spans) arc.spans.push_back(span);
    }
  }
  if (arc.spans.empty()) return;

  IntegerProgram& program = context.program;
  const std::string label = fmt::format("{}_{}_{}", name_, from, arc.to);
  Sum flow{{arc.flow}};
  Sum one;
  for (const std::int64_t level : levels) {
    const VariableId choice = program.add_variable(fmt::format("budget{}_{}", label, level), 1);
    arc.choices.push_back({level, choice});
    flow.push_back({choice, -most});
    one.push_back({choice});
    count.push_back({choice, real(most_spans - level)});
  }
  program.add_row("use" + label, flow, Sense::at_most, 0);
  program.add_row("pick" + label, one, Sense::at_most, 1);
  program.add_row("spans" + label, count, Sense::at_most, real(most_spans));
  for (std::size_t i = 0; i < arc.spans.size(); ++i) {
    Sum clash{{arc.spans[i].is_chosen}};
    for (const Choice& choice : arc.choices) {
      if (choice.spans > arc.spans[i].allowed) clash.push_back({choice.is_chosen});
    }
    if (clash.size() > 1)
      program.add_row(fmt::format("long{}_{}", label, i), clash, Sense::at_most, 1);
  }
}

void SegmentFlows::encode(const Regenerators& regenerators, Amount amount, Values& values) const {
  std::size_t from = 0;
  for (std::size_t to = 1; to < points_.size(); ++to) {
    if (to + 1 < points_.size() && std::ranges::count(regenerators, points_[to].site) == 0)
      continue;
    values[arcs_[from][to - from - 1].flow] += real(amount);
    from = to;
  }
}

void SegmentFlows::finish(Values& values) const {
  for (const std::vector<Arc>& arcs : arcs_) {
    for (const Arc& arc : arcs) {
      if (arc.choices.empty() || values[arc.flow] == 0) continue;
      std::int64_t level = arc.choices.back().spans;
      for (const HutRows::Span& span : arc.spans) {
        if (values[span.is_chosen] == 1) level = std::min(level, span.allowed);
      }
      values[std::ranges::find(arc.choices, level, &Choice::spans)->is_chosen] = 1;
    }
  }
}

std::pair<Regenerators, Amount> SegmentFlows::next_part(const Values& flow) const {
  Regenerators regenerators;
  double amount = HUGE_VAL;
  for (std::size_t at = 0; at + 1 < points_.size();) {
    if (at > 0) regenerators.push_back(points_[at].site);
    const Arc& arc =
        *std::ranges::max_element(arcs_[at], {}, [&](const Arc& one) { return flow[one.flow]; });
    amount = std::min(amount, flow[arc.flow]);
    at = arc.to;
  }
  return {std::move(regenerators), static_cast<Amount>(amount)};
}

}  // namespace wdmplan::line
