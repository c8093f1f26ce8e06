#pragma once

#include <string>
#include <vector>

#include "cost/demand.hpp"
#include "cost/money.hpp"

namespace wdmplan::ip_over_wdm {

/// A lightpath speed, with the equipment that it needs at each end.
struct Circuit {
  double gbps = 0;
  double switching = 0;  ///< The router capacity that it uses at each end, in Gbit/s.
  std::int64_t ports_per_slot = 1;
  Money transponder;
  Money transceiver;
};

/// A type of IP router, built from one or more chassis with slots for line cards.
struct Router {
  std::string name;
  std::int64_t slots_per_chassis = 1;
  std::int64_t max_chassis = 1;
  double gbps_per_slot = 0;
  Money chassis;
  Money slot;
  Money multichassis;  ///< Paid once by a router with more than one chassis.
};

/// A type of optical switch, which holds up to `fibers` fibers and `add_drop` lightpath ends.
struct OpticalNode {
  std::string name;
  std::int64_t fibers = 1;
  Amount add_drop = 0;
  Money cost;
};

/// The prices and spacing of the equipment along one fiber.
struct FiberPrices {
  Money amplifier = Money::from_double(1.92);
  double span_km = 80;
  Money equalizer = Money::from_double(2.17);
  std::int64_t amplifiers_per_equalizer = 4;
  Money per_km = Money::from_double(0.0072);
};

inline std::vector<OpticalNode> default_optical_nodes() {
  std::vector<OpticalNode> nodes{{"roadm-50", 2, 40, Money::from_double(11.67)},
                                 {"roadm-100", 2, 80, Money::from_double(17.5)}};
  for (std::int64_t fibers = 3; fibers <= 10; ++fibers) {
    const Money cost = fibers <= 5 ? Money::from_double(2.5) + fibers * Money::from_double(8.33)
                                   : Money::from_double(2.75) + fibers * Money::from_double(8.99);
    nodes.push_back({"oxc-" + std::to_string(fibers), fibers, 40 * fibers, cost});
  }
  return nodes;
}

/// The equipment of the `ip-over-wdm` model. The defaults are those of Menne, Raack, Wessäly and
/// Kharitonov (2012), Appendix A.
struct Catalog {
  Amount wavelengths = 40;
  double reach_km = 750;
  std::vector<Circuit> circuits{{10, 10, 14, Money::from_units(1), Money::from_double(0.5)},
                                {100, 120, 1, Money::from_units(8), Money()}};
  std::vector<Router> routers{
      {"small", 11, 1, 120, Money::from_units(12), Money::from_units(16), Money()},
      {"large", 16, 4, 140, Money::from_double(27.25), Money::from_units(22),
       Money::from_units(50)}};
  std::vector<OpticalNode> optical_nodes = default_optical_nodes();
  FiberPrices fiber;
  Money edge_port_10g = Money::from_double(1.583333);
};

enum class Architecture { optimized, transparent };

}  // namespace wdmplan::ip_over_wdm
