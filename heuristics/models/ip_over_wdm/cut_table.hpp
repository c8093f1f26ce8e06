#pragma once

#include "cost/models/ip_over_wdm/problem.hpp"

namespace wdmplan::ip_over_wdm {

/// For every way to part the PoPs in two, by how much the capacity between the sides exceeds the
/// demand. No flow fits where a cut is short, and among a few PoPs one nearly always fits where
/// none is.
class CutTable {
 public:
  static constexpr std::size_t kMostPops = 7;

  struct Cut {
    std::span<const LinkId> pairs;
    Amount lack = 0;
  };

  /// No pair has any capacity at first. There must be 2 to `kMostPops` PoPs.
  explicit CutTable(const Problem& problem);

  /// Adds capacity to a pair, or takes it off.
  void widen(LinkId pair, Amount amount) {
    for (const std::size_t cut : cuts_of_[pair]) slack_[cut] += amount;
  }
  /// What a pair can lose before one of its cuts is short.
  [[nodiscard]] Amount slack(LinkId pair) const;
  /// The cut that lacks the most, if any is short.
  [[nodiscard]] std::optional<Cut> shortest() const;

 private:
  std::vector<Amount> slack_;
  std::vector<std::vector<LinkId>> pairs_;
  PerLink<std::vector<std::size_t>> cuts_of_;
};

}  // namespace wdmplan::ip_over_wdm
