#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#pragma GCC visibility push(default)

/// The public interface of wdmplan. It needs only the standard library.
namespace wdmplan::api {

/// Bad input, or a file that cannot be written. The message names the place and the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The state of a run.
struct Progress {
  double seconds = 0;
  std::optional<double> cost;  ///< Of the best complete plan so far.
  std::optional<double> lower_bound;
};

/// Is called often, from one thread at a time. Returning false ends the run with its best plan.
using OnProgress = std::function<bool(const Progress&)>;

/// All or part of a demand. Paths are link ids; traffic on lightpaths has `via` instead.
struct Route {
  std::size_t demand = 0;
  std::string from;
  std::string to;
  double amount = 0;
  std::vector<std::string> path;
  std::vector<std::string> backup;
  std::vector<std::string> via;
};

/// The names and texts of a service's tags, in order.
using ServiceTags = std::vector<std::pair<std::string, std::string>>;

/// A route with its service and its geography. Sites and lengths are empty where they are not
/// known: a link has no length, or the traffic may ride lightpaths that differ in them.
struct RouteDetails : Route {
  std::string id;
  std::optional<double> rate;
  ServiceTags tags;
  std::vector<std::string> sites;
  std::optional<double> km;
  std::optional<double> ms;
  std::vector<std::string> backup_sites;
  std::optional<double> backup_km;
  std::optional<double> backup_ms;
};

/// The part of a demand that a plan does not carry.
struct UnroutedTraffic {
  std::size_t demand = 0;
  std::string id;
  std::string from;
  std::string to;
  double amount = 0;
  std::string reason;
};

/// The part of a demand that a failure loses or switches.
struct AffectedTraffic {
  std::size_t demand = 0;
  std::string id;
  double amount = 0;
  bool is_upper_bound = false;  ///< It may ride lightpaths that the failure spares.
};

/// All that a failure loses, or all that it switches to backups.
struct FailureEffect {
  double amount = 0;
  bool is_upper_bound = false;
  std::int64_t lightpaths = 0;
  std::vector<AffectedTraffic> demands;
};

struct FailureImpact {
  std::string kind;  ///< "link", "node" or "srlg".
  std::string id;
  FailureEffect lost;
  FailureEffect switched;
};

struct DemandAvailability {
  std::size_t demand = 0;
  std::string id;
  /// The mean over the demand's routes, by amount. It is 0 if all of the demand is unrouted, and
  /// empty if its amount is 0 or one of its links has no length.
  std::optional<double> availability;
  bool is_lower_bound = false;  ///< It may ride better lightpaths than were assumed.
};

/// The optional keys of a demand, under their names in a scenario. Empty ones are left out.
struct ServiceKeys {
  std::string id;
  ServiceTags tags;
  std::optional<double> rate;
  std::string protection;  ///< "none", "link", "node" or "srlg".
  std::optional<double> max_km;
  std::optional<double> max_ms;
  std::optional<std::int64_t> max_hops;
  std::vector<std::string> avoid_nodes;
  std::vector<std::string> avoid_links;
  std::vector<std::string> through;
  bool split = true;
  std::string diverse;
  std::vector<std::string> path;
  std::vector<std::string> backup;
  bool opaque = false;
};

/// The optional keys of a link, under their names in a scenario. Empty ones are left out.
struct FiberRouteKeys {
  std::optional<double> km;
  std::vector<std::string> srlg;
  std::optional<std::int64_t> max_fibers;
  std::optional<double> fiber_price;
  std::optional<double> setup_price;
  std::optional<std::vector<double>> huts;
  std::optional<double> pmd;
};

struct BillLine {
  std::string site;
  std::string item;
  std::string type;
  std::int64_t quantity = 0;
  double unit_cost = 0;
};

/// A design. It never changes, and copies are cheap.
class Plan {
 public:
  /// Reads a plan file without judging it.
  static Plan load(const std::string& path);

  /// "optimal", "feasible" or "incomplete".
  [[nodiscard]] std::string status() const;
  [[nodiscard]] double cost() const;
  /// On the cost of every complete plan.
  [[nodiscard]] std::optional<double> lower_bound() const;
  [[nodiscard]] std::vector<BillLine> bill() const;
  /// Returns the warnings about the input. A saved plan keeps them.
  [[nodiscard]] std::vector<std::string> warnings() const;

  /// Rechecks every rule and the price, and names each violation.
  [[nodiscard]] std::vector<std::string> verify() const;

  // These throw Error if the plan has a violation. Neither `save` nor `save_report` replaces a file
  // that this plan was made or loaded from.

  [[nodiscard]] std::vector<Route> routes() const;
  /// Returns the same routes, with their ids, tags, sites, km and ms.
  [[nodiscard]] std::vector<RouteDetails> route_details() const;
  [[nodiscard]] std::vector<UnroutedTraffic> unrouted() const;
  /// Fails each lit link, each node and each risk group. Those that lose the most come first.
  [[nodiscard]] std::vector<FailureImpact> failures() const;
  /// Returns each demand's availability. `cuts` are for each 1,000 km and year.
  [[nodiscard]] std::vector<DemandAvailability> availability(double cuts = 2,
                                                             double repair_hours = 12) const;
  void save(const std::string& path) const;
  /// Saves a page, a map or a table, by the ending of the name: .html, .svg, .geojson or .csv.
  void save_report(const std::string& path) const;

 private:
  friend class Scenario;
  struct [[gnu::visibility("hidden")]] State;

  explicit Plan(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

/// What is to be designed, and how. It is read and checked by `solve`.
class Scenario {
 public:
  /// Makes an empty scenario to add to. Without demands, every pair of nodes has one unit.
  Scenario();
  /// Takes a scenario or network file, in any format that the program reads.
  static Scenario load(const std::string& path);

  Scenario(const Scenario& other);
  Scenario& operator=(const Scenario& other);
  ~Scenario();

  // In a loaded scenario, what is added replaces the file's network, demands or groups.

  Scenario& add_node(const std::string& id);
  Scenario& add_node(const std::string& id, double lon, double lat);
  Scenario& add_link(const std::string& id, const std::string& from, const std::string& to,
                     std::optional<double> km = std::nullopt);
  Scenario& add_demand(const std::string& from, const std::string& to, double amount);
  /// Adds a link, as `add_link` does, with any of a link's keys.
  Scenario& add_fiber_route(const std::string& id, const std::string& from, const std::string& to,
                            const FiberRouteKeys& keys);
  /// Adds a demand, as `add_demand` does, with any of a demand's keys.
  Scenario& add_service(const std::string& from, const std::string& to, double amount,
                        const ServiceKeys& keys);
  /// Says how disjoint the services of a `diverse` group are: "link", "node" or "srlg".
  Scenario& add_group(const std::string& name, const std::string& disjointness);

  /// Sets any key, as `--set` does. The value is YAML: set("catalog.wavelengths", "80").
  Scenario& set(const std::string& key, const std::string& value);

  /// Returns a plan that has passed `verify`. The time limit counts from the call.
  [[nodiscard]] Plan solve(const OnProgress& on_progress = {}) const;

 private:
  struct [[gnu::visibility("hidden")]] State;

  std::unique_ptr<State> state_;
};

}  // namespace wdmplan::api

#pragma GCC visibility pop
