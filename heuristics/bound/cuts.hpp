#pragma once

#include <vector>

#include "cost/models/step_cost/problem.hpp"

namespace wdmplan::step_cost {

/// One value for each kind of equipment on a link or a set of links: lit links (those with a
/// fiber), fibers and modules. The values may be counts, prices or multipliers.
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

/// The links that leave a set of nodes, with the least load and equipment that they have together
/// in any plan that routes all demands.
struct Cut {
  std::vector<LinkId> links;
  Amount load = 0;
  Equipment<std::int64_t> least;
};

/// Returns rounded cut-set inequalities for each single node and, within a bounded effort, for
/// larger connected node sets and for the nodes nearer to one end of a link than to the other.
std::vector<Cut> find_cuts(const Problem& problem);

/// Returns the fewest links that a forest needs to connect the ends of every demand: the number of
/// demand end nodes minus the number of components of the demand graph. The lit links of every
/// complete plan contain a forest of this size.
std::size_t least_forest_size(const Problem& problem);

}  // namespace wdmplan::step_cost
