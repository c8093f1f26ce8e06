#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "heuristics/solution.hpp"

namespace wdmplan {

/// Identifies a kind of move of the search. Both texts are string literals.
struct MoveKind {
  std::string_view layer;  ///< What the move changes, such as "routes" or "amplifiers".
  std::string_view name;

  friend bool operator==(const MoveKind&, const MoveKind&) = default;
};

/// A move that has been made, and waits to be accepted or undone.
struct Move {
  MoveKind kind;
  bool is_valid = true;  ///< False if it broke a rule or gave up, and must be undone.
};

/// Counts how often each kind of move is tried and what it gains, to show which moves pay.
class MoveStats {
 public:
  struct Row {
    MoveKind kind;
    std::int64_t tries = 0;
    std::int64_t accepted = 0;
    std::int64_t new_bests = 0;  ///< Moves that gave their annealing chain its best plan so far.
    double gain = 0;             ///< The sum of the savings of all accepted moves that saved cost.
  };

  void count_rejected(MoveKind kind) { ++row_of(kind).tries; }

  /// Counts an accepted move. `best` is the chain's best score before it.
  void count_accepted(MoveKind kind, Score before, Score after, Score best) {
    Row& row = row_of(kind);
    ++row.tries;
    ++row.accepted;
    if (after < best) ++row.new_bests;
    if (after.cost < before.cost) row.gain += (before.cost - after.cost).to_double();
  }

  void operator+=(const MoveStats& other) {
    for (const Row& more : other.rows_) {
      Row& row = row_of(more.kind);
      row.tries += more.tries;
      row.accepted += more.accepted;
      row.new_bests += more.new_bests;
      row.gain += more.gain;
    }
  }

  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

 private:
  Row& row_of(MoveKind kind) {
    const auto row = std::ranges::find(rows_, kind, &Row::kind);
    return row != rows_.end() ? *row : rows_.emplace_back(Row{kind});
  }

  std::vector<Row> rows_;
};

}  // namespace wdmplan
