#pragma once

#include "cost/demand.hpp"
#include "engine/io/value.hpp"

namespace wdmplan {

/// An entry of a traffic matrix, in the matrix's own unit.
struct Volume {
  Demand demand;  ///< Its amount has no meaning yet.
  double size = 0;
};

/// How volumes become demands: the keys of a scenario's `demands` map.
struct Shaping {
  enum class Fold { max, sum };

  std::string place;  ///< For messages.
  Fold fold = Fold::max;
  std::optional<double> total;
  std::optional<double> scale;
  std::optional<double> unit;
};

Shaping read_shaping(const Value& demands);

/// Adds up entries of the same ordered pair, folds opposite ones, applies `total`, `scale` and
/// `unit`, and rounds up. A pair keeps the position and direction of its first entry. Pinned
/// entries are scaled but stay apart, and pairs without traffic are left out.
PerDemand<Demand> shape(std::vector<Volume> volumes, const Shaping& shaping, Remarks& remarks);

}  // namespace wdmplan
