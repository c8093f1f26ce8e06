#pragma once

#include "cost/diverse_groups.hpp"
#include "heuristics/anneal/flow_table.hpp"
#include "heuristics/anneal/random.hpp"
#include "heuristics/capacity_search/node_steps.hpp"
#include "heuristics/control.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::step_cost {

using FlowTable = wdmplan::FlowTable<Route>;

/// How much of a route a path search may change.
enum class Scope {
  stretch,  ///< A few hops on either side of a given link.
  path,     ///< The path that uses that link; the other path of the pair stays.
  route,    ///< Both paths.
};

/// The working plan of the capacity search, with one uncommitted move that can be rolled back.
///
/// Capacity is bought in steps (fibers or modules). A link's limit is the capacity bought on it;
/// between moves that is its load rounded up to whole steps. A move changes limits and reroutes
/// flows (a flow is the part of one demand that takes one route), and may overload links meanwhile.
///
/// In path searches a link weighs the hop penalty, a charge per wavelength and link, plus its own
/// penalty if it is full. A dark link's penalty is the price of lighting it. Prices, weights and
/// energy are all in units of the surrogate cost that the search minimises.
class CapacitySearchState {
 public:
  CapacitySearchState(const Problem& problem, const HopBounds& hops, const Control& control);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Graph& graph() const { return problem_->graph(); }
  [[nodiscard]] const FlowTable& flow_table() const { return flow_table_; }
  [[nodiscard]] const SurrogateCost& surrogate() const { return surrogate_; }
  /// Returns whether any demand has rules of its own, which make its path searches slower.
  [[nodiscard]] bool has_rules() const { return has_rules_; }
  [[nodiscard]] Random& random() { return random_; }
  [[nodiscard]] DiverseGroups& diverse_groups() { return groups_; }
  /// Returns the rules that a new route of a demand must keep, beside the other demands' routes.
  [[nodiscard]] Request request(DemandId demand) const {
    return groups_.request(demand, problem_->demands()[demand], problem_->protection());
  }
  [[nodiscard]] bool may_split(DemandId demand) const {
    return problem_->demands()[demand].service->may_split;
  }
  /// Changes the objective, and resets every link's limit and penalty. Call it only between moves.
  void set_surrogate(SurrogateCost surrogate);

  // Links.

  [[nodiscard]] Amount limit(LinkId link) const { return links_[link].limit; }
  /// Returns the load above the link's limit, which is negative if the link has room.
  [[nodiscard]] Amount excess(LinkId link) const { return flow_table_.load(link) - limit(link); }
  /// Returns the price of one more step; infinite if the link cannot grow or this move lowered it.
  [[nodiscard]] double price_to_raise(LinkId link) const;
  /// Returns whether the load needs a step beyond the existing equipment, and this move has not yet
  /// changed the link's limit.
  [[nodiscard]] bool can_lower(LinkId link) const;
  /// Adds one step to the link's limit.
  void raise(LinkId link);
  /// Removes the last step that the link's load needs, which leaves the link overloaded.
  void lower(LinkId link);
  void set_limit(LinkId link, Amount limit);
  [[nodiscard]] Weight penalty(LinkId link) const { return links_[link].penalty; }
  [[nodiscard]] Weight starting_penalty() const { return starting_penalty_; }
  void set_penalty(LinkId link, Weight penalty);
  /// Returns a random link that exceeds its limit, if there is one.
  std::optional<LinkId> pick_overloaded();

  // Path searches. Each leaves what it finds in `found()`.

  /// Finds a route for the flow that avoids `link`. Returns its regret, the path weight that it
  /// adds, if that is below `most`, and otherwise `kClosed`.
  Weight find_detour(FlowId flow, LinkId link, Weight most, Scope scope);
  /// Finds a different route for the flow that adds less weight than `most`, which may be negative.
  /// `link` marks the part of the route that `scope` refers to.
  bool find_shortcut(FlowId flow, LinkId link, Weight most, Scope scope);
  /// Draws a random scope: usually the whole route, but in a large network usually a stretch, which
  /// is much faster to search.
  Scope draw_scope();
  /// Finds the route of least weight for a request. Returns false if there is none.
  bool find_route(const Request& request, std::optional<LinkId> avoid = std::nullopt,
                  Effort effort = Effort::quick());
  [[nodiscard]] const Connection& found() const { return found_; }

  // Wavelengths.

  /// Moves wavelengths of a flow to a new route for as long as the weights that chose it stay
  /// valid: until a link that had room is full, or an overloaded one no longer is. Lights the dark
  /// links on the new route. A flow that may not split moves whole.
  void transfer(FlowId flow, const Connection& connection);
  /// Moves as much of a flow as fits within the limits. Returns false if nothing fits.
  bool transfer_within_limits(FlowId flow, const Connection& connection);
  /// Adds wavelengths to a flow, or removes them if `amount` is negative.
  void shift(FlowId flow, Amount amount);
  void add(DemandId demand, const Path& path, const Path& backup, Amount amount);
  /// Gives a step to each dark link of a connection, unless the current move has made it dark.
  void light(const Connection& connection);

  // The current move.

  /// Returns the energy that the move has added so far, if every link pays for its whole limit.
  [[nodiscard]] double spent() const { return spent_; }
  /// Returns the energy that the move adds if each link keeps only the steps that its load needs.
  [[nodiscard]] double energy_change() const;
  [[nodiscard]] Amount routed_change() const { return flow_table_.routed() - routed_before_; }
  [[nodiscard]] std::span<const LinkId> touched() const { return touched_; }
  /// Returns whether the link was full before the move. This and `load_change` are valid only for
  /// touched links.
  [[nodiscard]] bool was_full(LinkId link) const { return links_[link].was_full; }
  [[nodiscard]] Amount load_change(LinkId link) const {
    return flow_table_.load(link) - links_[link].load_before;
  }
  void commit();
  void roll_back();
  /// Returns the unrouted amount and the true cost. Call it only between moves.
  [[nodiscard]] Score score() const;

 private:
  struct LinkState {
    Amount limit = 0;
    Amount load_before = 0;
    Weight base = 0;  ///< The hop penalty, plus a little noise to break ties.
    Weight penalty = 0;
    int change = 0;  ///< Scratch: +1 if a transfer joins the link, -1 if it leaves it.
    bool is_touched = false;
    bool is_listed = false;  ///< In `overloaded_`.
    bool was_full = false;
    bool was_lowered = false;
    bool was_raised = false;
  };

  Weight search(const Route& route, LinkId focus, bool avoids_focus, Weight most, Scope scope);
  Amount movable(FlowId flow, const Connection& connection, bool within_limits);
  void move(FlowId flow, const Connection& connection, Amount amount);
  void note_shift(const Route& route, Amount amount);
  void touch(LinkId link);
  void reweigh(LinkId link);
  void review(LinkId link);
  void reset(LinkId link);
  void end_move();

  const Problem* problem_;
  const Control* control_;
  bool has_rules_;
  SurrogateCost surrogate_;
  FlowTable flow_table_;
  NodeSteps nodes_;
  DiverseGroups groups_;
  Random random_{0};
  ConnectionFinder finder_;
  Guide guide_;
  Connection found_;

  PerLink<LinkState> links_;
  Weights weights_;
  Weight starting_penalty_ = 0;
  std::vector<LinkId> touched_;
  std::vector<LinkId> overloaded_;  ///< May also list links that are no longer overloaded.
  double spent_ = 0;
  Amount routed_before_ = 0;
  Money link_cost_;
  Money end_prices_;  ///< The sum of the routed wavelengths' prices.
  std::size_t searches_ = 0;
  bool is_stopped_ = false;  ///< Time is up: searches fail, so that a long move ends soon.
};

}  // namespace wdmplan::step_cost
