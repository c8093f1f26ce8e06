#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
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

  // In a loaded scenario, what is added replaces the file's network or its demands.

  Scenario& add_node(const std::string& id);
  Scenario& add_node(const std::string& id, double lon, double lat);
  Scenario& add_link(const std::string& id, const std::string& from, const std::string& to,
                     std::optional<double> km = std::nullopt);
  Scenario& add_demand(const std::string& from, const std::string& to, double amount);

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
