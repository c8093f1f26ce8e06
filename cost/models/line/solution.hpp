#pragma once

#include <map>

#include "cost/models/line/sites.hpp"
#include "cost/route.hpp"

namespace wdmplan::line {

/// The sites at which a path is regenerated. An opaque path lists only huts, since it is converted
/// at every node anyway.
using Regenerators = std::vector<SiteId>;

/// A route with the regenerators of its working and backup paths.
struct Route : wdmplan::Route {
  Regenerators regenerators;
  Regenerators backup_regenerators;

  template <class Self>
  static auto connection_of(Self& route) {
    return std::tie(route.path, route.backup, route.regenerators, route.backup_regenerators);
  }
  friend bool operator==(const Route&, const Route&) = default;
};

inline void swap_paths(Route& route) {
  route.path.swap(route.backup);
  route.regenerators.swap(route.backup_regenerators);
}

/// The regenerators that some demands must keep. Only a route's two lists of them are read, and
/// each holds for the demand's pinned path of that role. The links of that path must be in use
/// already, and the sites must be valid under their huts.
using KeptRegenerators = std::map<DemandId, Route>;

/// The decision variables of a `line` plan.
struct LineSolution {
  std::vector<Route> routes;
  PerLink<std::optional<Huts>> huts;  ///< The amplified huts, at least of each used link.
};

}  // namespace wdmplan::line
