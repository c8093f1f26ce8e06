#pragma once

#include <map>

#include "cost/demand.hpp"
#include "engine/document/value.hpp"
#include "engine/schema/record_keys.hpp"

namespace wdmplan {

/// How volumes become demands: the keys of a scenario's `demands` map.
struct Shaping {
  enum class Fold { max, sum };

  std::string place;  ///< For messages.
  Fold fold = Fold::max;
  std::optional<double> total;
  std::optional<double> scale;
  std::optional<double> unit;

  [[nodiscard]] bool scales() const { return total || scale || unit; }
};

Shaping read_shaping(const Value& demands);

/// The entries of a traffic matrix, in the matrix's own unit.
class Volumes {
 public:
  /// Adds an entry of this size. The demand's own amount is not used.
  void add(Demand demand, double size);
  void reserve(std::size_t count) { entries_.reserve(count); }

  /// Adds up entries of the same ordered pair, folds opposite ones, applies `total`, `scale` and
  /// `unit`, and rounds up. A pair keeps the position and direction of its first entry. Pinned
  /// entries and different service classes stay apart, and pairs without traffic are left out.
  [[nodiscard]] PerDemand<Demand> shape(const Shaping& shaping, Diagnostics& diagnostics) &&;

 private:
  struct Entry {
    NodeId from;
    NodeId to;
    std::uint32_t kind;  ///< Only traffic of one kind adds up.
    double size;
  };

  /// Leaves each pair's whole volume in its first entry, and 0 in the others.
  void fold(Shaping::Fold how);

  std::vector<Entry> entries_;
  /// A demand of each kind. A kind is a service class, or a single pinned entry.
  std::vector<Demand> kinds_;
  std::map<Demand, std::uint32_t, ServiceClassOrder> unpinned_kinds_;
};

}  // namespace wdmplan
