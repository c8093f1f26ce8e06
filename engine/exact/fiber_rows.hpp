#pragma once

#include <string>

#include "cost/fiber_terms.hpp"
#include "engine/exact/counts.hpp"

namespace wdmplan {

/// Adds a link's fiber limit and its `setup_price` to a program. `fibers` counts the fibers that
/// the program lights there, which are at most `most`. The model adds `fiber_price` to their cost.
inline void add_fiber_terms(IntegerProgram& program, Counts& counts, LinkId link,
                            const FiberTerms& terms, const IntegerProgram::Sum& fibers,
                            double most) {
  const std::string number = std::to_string(link.index());
  if (real(terms.max_fibers) < most) {
    most = real(terms.max_fibers);
    program.add_row("max_fibers" + number, fibers, IntegerProgram::Sense::at_most, most);
  }
  if (terms.setup_price != Money() && most > 0)
    counts.add(program, "setup" + number, fibers, most, 1, terms.setup_price);
}

}  // namespace wdmplan
