#pragma once

#include "cost/models/line/sites.hpp"
#include "cost/route.hpp"

namespace wdmplan::line {

/// Where a path is regenerated. An opaque path lists only huts.
using Regenerators = std::vector<SiteId>;

struct Route : wdmplan::Route {
  Regenerators regenerators;
  Regenerators backup_regenerators;

  template <class Self>
  static auto connection_of(Self& route) {
    return std::tie(route.path, route.backup, route.regenerators, route.backup_regenerators);
  }
  friend bool operator==(const Route&, const Route&) = default;
};

/// All that is decided in a `placement` plan.
struct LineSolution {
  std::vector<Route> routes;
  PerLink<std::optional<Huts>> huts;  ///< At least for each link that a route uses.
};

}  // namespace wdmplan::line
