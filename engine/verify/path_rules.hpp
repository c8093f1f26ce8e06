#pragma once

#include <functional>
#include <optional>

#include "engine/core/violation.hpp"
#include "graph/network.hpp"

namespace wdmplan {

/// Checks paths against the network as it was read, in time linear in their length. The caller adds
/// the subject to a violation's text, such as "visits 'B' twice" or "share link 'L1'".
class PathRules {
 public:
  explicit PathRules(const Network& network);

  /// Checks that the path leads from one node to the other, and visits no node twice.
  std::optional<Violation> check_path(const Path& path, NodeId from, NodeId to);

  /// Checks that two paths are as disjoint as the protection requires. Both must have passed
  /// `check_path` from `from` to the same end.
  std::optional<Violation> check_disjoint(const Path& path, const Path& backup, NodeId from,
                                          Protection protection);

  /// Checks both paths, that there is a backup exactly if the protection requires one, and that
  /// they are disjoint. `report` receives the subject of each violation, and the violation.
  void check_connection(const Path& path, const Path& backup, NodeId from, NodeId to,
                        Protection protection,
                        const std::function<void(std::string_view, const Violation&)>& report);

 private:
  /// A set of small integers that is cleared in constant time, by timestamps.
  class Marks {
   public:
    explicit Marks(std::size_t size = 0) : stamps_(size) {}
    void clear() { ++now_; }
    void insert(std::size_t index) { stamps_[index] = now_; }
    [[nodiscard]] bool contains(std::size_t index) const { return stamps_[index] == now_; }

   private:
    std::vector<std::uint64_t> stamps_;
    std::uint64_t now_ = 1;
  };

  std::optional<Violation> shared_link(const Path& path, const Path& backup);
  std::optional<Violation> shared_node(const Path& path, const Path& backup, NodeId from);
  std::optional<Violation> shared_risk_group(const Path& path, const Path& backup);
  [[nodiscard]] std::string name(NodeId node) const;

  const Network& network_;
  PerLink<std::vector<std::size_t>> groups_;  ///< Each link's `risk_groups`, numbered.
  Marks marks_;
};

}  // namespace wdmplan
