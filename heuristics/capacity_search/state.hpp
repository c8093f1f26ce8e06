#pragma once

#include "heuristics/anneal/flow_table.hpp"
#include "heuristics/anneal/random.hpp"
#include "heuristics/capacity_search/node_steps.hpp"
#include "heuristics/control.hpp"
#include "heuristics/solution.hpp"

namespace wdmplan::step_cost {

using FlowTable = wdmplan::FlowTable<Route>;

/// How much of a route a search may change.
enum class Scope {
  stretch,  ///< A few hops on either side of a given link.
  path,     ///< The path that has that link; its partner stays.
  route,    ///< Both paths.
};

/// A layout, and one move on trial in it.
///
/// Each link has a limit, which between moves is the ceiling of its load. A move changes limits and
/// reroutes wavelengths; on the way, links may exceed their limits. To a path search a link weighs
/// the toll, and a penalty more if it is full. For a dark link, that penalty is its price.
class CapacitySearchState {
 public:
  CapacitySearchState(const Problem& problem, const HopBounds& hops, const Control& control);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const Graph& graph() const { return problem_->graph(); }
  [[nodiscard]] const FlowTable& flow_table() const { return flow_table_; }
  [[nodiscard]] const SurrogateCost& surrogate() const { return surrogate_; }
  [[nodiscard]] Random& random() { return random_; }
  /// Between moves only.
  void set_surrogate(SurrogateCost surrogate);

  // Links.

  [[nodiscard]] Amount limit(LinkId link) const { return links_[link].limit; }
  /// Negative where the link has room.
  [[nodiscard]] Amount excess(LinkId link) const { return flow_table_.load(link) - limit(link); }
  /// The price of one more step; infinite if the link cannot grow, or was lowered in this move.
  [[nodiscard]] double price_to_raise(LinkId link) const;
  [[nodiscard]] bool can_lower(LinkId link) const;
  void raise(LinkId link);
  /// Takes away the last step that the link's load needs.
  void lower(LinkId link);
  void set_limit(LinkId link, Amount limit);
  [[nodiscard]] Weight penalty(LinkId link) const { return links_[link].penalty; }
  [[nodiscard]] Weight starting_penalty() const { return starting_penalty_; }
  void set_penalty(LinkId link, Weight penalty);
  /// A link that exceeds its limit, drawn at random.
  std::optional<LinkId> pick_overloaded();

  // Searches. Each leaves what it finds in `found()`.

  /// Another way for a strand that avoids one of its links. Returns its regret, the weight that it
  /// adds, if that is below `most`, and otherwise `kClosed`.
  Weight find_detour(FlowId flow, LinkId link, Weight most, Scope scope);
  /// Another way for a strand whose regret is below `most`.
  bool find_shortcut(FlowId flow, LinkId link, Weight most, Scope scope);
  /// Mostly all of a route; but in a large network, mostly a stretch, which is far quicker.
  Scope draw_scope();
  bool find_route(const Request& request, std::optional<LinkId> avoid = std::nullopt);
  [[nodiscard]] const Connection& found() const { return found_; }

  // Wavelengths.

  /// Moves as much of a strand as the weights that chose the new way hold for: until a link that
  /// had room is full, or one that was overloaded is not. It lights the dark links on the way.
  void transfer(FlowId flow, const Connection& connection);
  /// Moves as much of a strand as fits within the limits. False if that is nothing.
  bool transfer_within_limits(FlowId flow, const Connection& connection);
  /// Adds wavelengths to a strand, or takes them off.
  void shift(FlowId flow, Amount amount);
  void add(DemandId demand, const Path& path, const Path& backup, Amount amount);

  // The move.

  /// What the move has added so far, counting the limits as bought.
  [[nodiscard]] double spent() const { return spent_; }
  /// What the move adds if each link keeps only the steps that its load needs.
  [[nodiscard]] double energy_change() const;
  [[nodiscard]] Amount routed_change() const { return flow_table_.routed() - routed_before_; }
  [[nodiscard]] std::span<const LinkId> touched() const { return touched_; }
  // These two hold for touched links.
  [[nodiscard]] bool was_full(LinkId link) const { return links_[link].was_full; }
  [[nodiscard]] Amount load_change(LinkId link) const {
    return flow_table_.load(link) - links_[link].load_before;
  }
  void commit();
  void roll_back();
  /// Between moves only.
  [[nodiscard]] Score score() const;

 private:
  struct LinkState {
    Amount limit = 0;
    Amount load_before = 0;
    Weight base = 0;  ///< The toll, and a little noise to break ties.
    Weight penalty = 0;
    int change = 0;  ///< Scratch: whether a transfer adds the link, or leaves it.
    bool is_touched = false;
    bool is_listed = false;  ///< In `overloaded_`.
    bool was_full = false;
    bool was_lowered = false;
    bool was_raised = false;
  };

  Weight search(const Route& route, LinkId focus, bool avoids_focus, Weight most, Scope scope);
  Amount movable(FlowId flow, const Connection& connection, bool within_limits);
  void move(FlowId flow, const Connection& connection, Amount amount);
  void touch(LinkId link);
  void reweigh(LinkId link);
  void review(LinkId link);
  void reset(LinkId link);
  void end_move();

  const Problem* problem_;
  const Control* control_;
  SurrogateCost surrogate_;
  FlowTable flow_table_;
  NodeSteps nodes_;
  Random random_{0};
  ConnectionFinder finder_;
  Guide guide_;
  Connection found_;

  PerLink<LinkState> links_;
  Weights weights_;
  Weight starting_penalty_ = 0;
  std::vector<LinkId> touched_;
  std::vector<LinkId> overloaded_;  ///< May list links that no longer are.
  double spent_ = 0;
  Amount routed_before_ = 0;
  Money link_cost_;
  std::size_t searches_ = 0;
  bool is_stopped_ = false;  ///< Time is up: searches fail, so that a long move ends soon.
};

}  // namespace wdmplan::step_cost
