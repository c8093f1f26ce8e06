#include "graph/reach.hpp"

#include <algorithm>
#include <cmath>

namespace wdmplan {
namespace {

/// No sum over a path, or over two, can overflow.
Weight micrometres(double km, const Network& network) {
  const auto most = static_cast<double>(kClosed) / 4 / static_cast<double>(network.nodes.size());
  return std::llround(std::clamp(km * 1e9, 1.0, most));
}

}  // namespace

Weights lengths_of(const Network& network) {
  Weights lengths;
  for (const Link& link : network.links)
    lengths.push_back(micrometres(link.length->value(), network));
  return lengths;
}

Reach::Reach(const Network& network, double km)
    // The slack is for the rounding of each length.
    : lengths(lengths_of(network)), limit(micrometres(km, network) + 100) {
  for (const LinkId link : lengths.ids()) {
    if (network.links[link].length->value() > km + 1e-7) lengths[link] = kClosed;
  }
}

bool ReachFinder::find(const Request& request, Weights& weights, Connection& connection,
                       std::size_t patience) {
  const Weight weight = finder_.cheapest(request, weights, connection.path, connection.backup);
  if (weight == kClosed) return false;
  if (reach_ == nullptr || reach_->allows(connection)) return true;

  blend_.resize(weights.size());
  const auto search = [&](double share_of_weight) {
    const double scale =
        share_of_weight * static_cast<double>(reach_->limit) / static_cast<double>(weight);
    const auto most = static_cast<double>(kClosed) / 8 / static_cast<double>(weights.size());
    for (const LinkId link : weights.ids()) {
      const auto extra =
          static_cast<Weight>(std::min(scale * static_cast<double>(weights[link]), most));
      const bool is_open = weights[link] < kClosed && reach_->lengths[link] < kClosed;
      blend_[link] = is_open ? reach_->lengths[link] + extra : kClosed;
    }
    return finder_.cheapest(request, blend_, connection.path, connection.backup);
  };
  for (const double share : {0.3, 0.01}) {
    if (search(share) == kClosed) return false;
    if (reach_->allows(connection)) return true;
  }
  const Weight shortest = search(0);
  if (reach_->allows(connection)) return true;
  if (connection.backup.empty() || shortest > 2 * reach_->limit || patience == 0) return false;

  // The shortest pair has one path too long, but a more even pair may do.
  for (Connection& pair : finder_.alternatives(request, blend_, patience)) {
    if (!reach_->allows(pair)) continue;
    connection = std::move(pair);
    return true;
  }
  return false;
}

std::vector<Connection> ReachFinder::alternatives(const Request& request, Weights& weights,
                                                  std::size_t k) {
  std::vector<Connection> connections = finder_.alternatives(request, weights, k);
  if (reach_ == nullptr || connections.empty()) return connections;
  Connection first;
  if (!find(request, weights, first, kUsualPatience)) return {};
  std::erase_if(connections, [&](const Connection& connection) {
    return connection == first || !reach_->allows(connection);
  });
  connections.insert(connections.begin(), std::move(first));
  connections.resize(std::min(connections.size(), k));
  return connections;
}

}  // namespace wdmplan
