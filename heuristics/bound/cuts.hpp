#pragma once

#include <vector>

#include "cost/models/step_cost/problem.hpp"

namespace wdmplan::step_cost {

/// What stands on a link, or on a set of links.
template <class Number>
struct Equipment {
  Number lit{};
  Number fibers{};
  Number modules{};

  void operator+=(const Equipment& other) {
    lit += other.lit;
    fibers += other.fibers;
    modules += other.modules;
  }
};

/// The links around a set of nodes, and what every complete plan puts on them at least.
struct Cut {
  std::vector<LinkId> links;
  Amount load = 0;
  Equipment<std::int64_t> least;
};

/// Rounded cut-set inequalities: around each node and, as far as a bounded effort goes,
/// around larger connected sets and between the nodes nearer to either end of a link.
std::vector<Cut> find_cuts(const Problem& problem);

/// How many of a complete plan's lit links form a forest, at least: the nodes that demands end at,
/// less the groups that demands tie them into.
std::size_t least_forest_size(const Problem& problem);

}  // namespace wdmplan::step_cost
