#include "cost/working_path.hpp"

#include <cmath>

namespace wdmplan {

bool is_backup_shorter(const Network& network, const Route& route) {
  if (route.backup.empty()) return false;
  const auto km_of = [&network](const Path& path) {
    double km = 0;
    for (const LinkId link : path) {
      const std::optional<Km>& length = network.links[link].length;
      km += length ? length->value() : std::nan("");
    }
    return km;
  };
  constexpr double kTie = 1e-6;
  const double saved = km_of(route.path) - km_of(route.backup);
  return std::abs(saved) > kTie ? saved > 0 : route.backup.size() < route.path.size();
}

}  // namespace wdmplan
