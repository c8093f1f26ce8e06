#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "graph/id.hpp"

namespace wdmplan {

/// A length of fiber.
class Km {
 public:
  constexpr Km() = default;
  constexpr explicit Km(double value) : value_(value) {}

  [[nodiscard]] constexpr double value() const { return value_; }
  friend constexpr auto operator<=>(Km, Km) = default;

 private:
  double value_ = 0;
};

/// The delay of light in one km of fiber, one way.
constexpr double kMsPerKm = 0.0049;

/// A place on the globe, in degrees.
struct Position {
  double lon = 0;
  double lat = 0;

  friend bool operator==(Position, Position) = default;
};

/// Returns the distance over a sphere of radius 6371 km.
Km great_circle(Position a, Position b);

struct Node {
  std::string name;
  std::optional<Position> position;

  friend bool operator==(const Node&, const Node&) = default;
};

/// An undirected fiber route between two different nodes. Parallel links are distinct.
struct Link {
  std::string name;
  NodeId from;
  NodeId to;
  std::optional<Km> length;
  std::optional<std::vector<Km>> huts;  ///< Possible amplifier sites, measured from `from`.
  std::optional<double> pmd;            ///< Polarisation-mode dispersion, in ps/sqrt(km).
  std::vector<std::string> risk_groups;
  std::optional<std::int64_t> max_fibers;  ///< Overrides the catalog's limit; 0 closes the link.
  double fiber_price = 0;                  ///< Added for each lit fiber, such as a lease.
  double setup_price = 0;                  ///< Paid once if any fiber is lit, such as a trench.

  [[nodiscard]] NodeId opposite(NodeId end) const { return end == from ? to : from; }
  friend bool operator==(const Link&, const Link&) = default;
};

/// Returns the link's stated length, or else the great-circle distance between its ends if both
/// have a position.
std::optional<Km> length_of(const Link& link, const PerNode<Node>& nodes);

/// The network as a planner describes it. `Graph` is its searchable form.
struct Network {
  PerNode<Node> nodes;
  PerLink<Link> links;

  friend bool operator==(const Network&, const Network&) = default;
};

/// Links in order from one end to the other. A path visits no node twice.
using Path = std::vector<LinkId>;

/// What the two paths of a 1+1 protected connection must not share.
enum class Protection {
  none,  ///< There is no second path.
  link,  ///< No link.
  node,  ///< No link and no inner node.
  srlg,  ///< No link and no risk group.
};

/// How a working path and its backup are found.
enum class PairMethod {
  suurballe,  ///< The cheapest pair.
  two_step,   ///< The cheapest path, then the cheapest disjoint one. Fails on trap topologies.
};

}  // namespace wdmplan
