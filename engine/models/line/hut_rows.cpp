#include "engine/models/line/hut_rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "engine/exact/fiber_rows.hpp"

namespace wdmplan::line {
namespace {

using Sense = IntegerProgram::Sense;
using Sum = IntegerProgram::Sum;

}  // namespace

void CoverRows::add_option(IntegerProgram& program, const Problem& problem, const std::string& name,
                           std::size_t amplifiers, VariableId is_open) {
  std::vector<VariableId>& boxes = boxes_.emplace_back();
  for (const Size& size : problem.catalog().sizes) {
    const double most = std::ceil(real(problem.total_amount()) / real(size.wavelengths));
    const Money price =
        static_cast<std::int64_t>(amplifiers) * size.amplifier + 2 * size.mux + fiber_price_;
    const std::string label = fmt::format("{}_{}", name, size.wavelengths);
    boxes.push_back(program.add_variable(label, most, price.to_double()));
    capacity_.push_back({boxes.back(), -real(size.wavelengths)});
    if (is_open != IntegerProgram::kOne)
      program.add_row("open_" + label, {{boxes.back()}, {is_open, -most}}, Sense::at_most, 0);
  }
}

void CoverRows::hold(IntegerProgram& program, const std::string& name, Sum load) {
  load_ = load;
  load.insert(load.end(), capacity_.begin(), capacity_.end());
  program.add_row(name, merged(std::move(load)), Sense::at_most, 0);
}

Sum CoverRows::box_count() const {
  Sum count = capacity_;
  for (IntegerProgram::Term& term : count) term.factor = 1;
  return count;
}

void CoverRows::encode(const Cover& cover, std::size_t option, Values& values) const {
  const std::vector<std::int64_t> counts = cover.counts(std::llround(evaluate(load_, values)));
  for (std::size_t i = 0; i < counts.size(); ++i) values[boxes_[option][i]] = real(counts[i]);
}

HutRows::HutRows(IntegerProgram& program, const Problem& problem, LinkId link)
    : problem_(&problem),
      link_(link),
      available_(available_huts(problem.sites(), problem.existing(), link)),
      amplified_(problem.sites().last_stop(link) + 1, IntegerProgram::kOne),
      cover_(problem.new_fiber_terms(link).fiber_price) {
  const bool is_fixed = problem.existing().huts[link] || available_.empty();
  Huts stops{0};
  stops.insert(stops.end(), available_.begin(), available_.end());
  stops.push_back(problem.sites().last_stop(link));
  for (std::size_t i = 0; i + 1 < stops.size(); ++i) {
    for (std::size_t j = i + 1; j < (is_fixed ? i + 2 : stops.size()); ++j) {
      const Stretch span = problem.optics().span(link, stops[i], stops[j]);
      if (!problem.optics().is_valid(span)) break;
      spans_.push_back(
          {stops[i], stops[j], span.allowed,
           is_fixed ? IntegerProgram::kOne
                    : program.add_variable(fmt::format("{}_{}_{}", name("span"), i, j), 1)});
    }
  }
  if (is_fixed) {
    cover_.add_option(program, problem, name("box"), available_.size() + 2);
  } else {
    add_span_choice(program);
  }
}

void HutRows::add_span_choice(IntegerProgram& program) {
  const auto spans_where = [this](Stop Span::* end, Stop stop) {
    Sum sum;
    for (const Span& span : spans_) {
      if (span.*end == stop) sum.push_back({span.is_chosen});
    }
    return sum;
  };
  program.add_row(name("chain"), spans_where(&Span::from, 0), Sense::equal, 1);
  Sum count;
  for (const Stop hut : available_) {
    const std::string label = fmt::format("{}_{}", name("hut"), hut);
    amplified_[hut] = program.add_variable(label, 1);
    count.push_back({amplified_[hut]});
    for (const auto end : {&Span::to, &Span::from}) {
      Sum sum = spans_where(end, hut);
      sum.push_back({amplified_[hut], -1});
      program.add_row(label + (end == &Span::to ? "_in" : "_out"), sum, Sense::equal, 0);
    }
  }

  Sum one;
  for (std::size_t huts = 0; huts <= available_.size(); ++huts) {
    has_count_.push_back(program.add_variable(fmt::format("{}_{}", name("huts"), huts), 1));
    one.push_back({has_count_.back()});
    count.push_back({has_count_.back(), -static_cast<double>(huts)});
    cover_.add_option(program, *problem_, fmt::format("{}_{}", name("box"), huts), huts + 2,
                      has_count_.back());
  }
  program.add_row(name("one_count"), one, Sense::equal, 1);
  program.add_row(name("count"), count, Sense::equal, 0);
}

void HutRows::hold(IntegerProgram& program, Counts& counts, Sum load) {
  load.push_back({IntegerProgram::kOne, -real(problem_->free_capacity(link_))});
  cover_.hold(program, name("load"), std::move(load));
  const Amount narrowest =
      std::ranges::min(problem_->catalog().sizes, {}, &Size::wavelengths).wavelengths;
  add_fiber_terms(program, counts, link_, problem_->new_fiber_terms(link_), cover_.box_count(),
                  std::ceil(real(problem_->total_amount()) / real(narrowest)));
}

void HutRows::encode(const Huts& huts, Values& values) const {
  cover_.encode(problem_->link_cover(link_, huts.size()), has_count_.empty() ? 0 : huts.size(),
                values);
  if (has_count_.empty()) return;
  values[has_count_[huts.size()]] = 1;
  for (const Stop hut : huts) values[amplified_[hut]] = 1;
  for (const Span& span : spans_) {
    const auto next = std::ranges::upper_bound(huts, span.from);
    const Stop after = next == huts.end() ? problem_->sites().last_stop(link_) : *next;
    if (values[amplified_[span.from]] == 1 && span.to == after) values[span.is_chosen] = 1;
  }
}

Huts HutRows::decode(const Values& values) const {
  Huts huts = available_;
  std::erase_if(huts, [&](Stop hut) { return values[amplified_[hut]] == 0; });
  return huts;
}

std::string HutRows::name(std::string_view stem) const {
  return fmt::format("{}{}", stem, link_.index());
}

}  // namespace wdmplan::line
