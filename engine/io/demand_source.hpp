#pragma once

#include "engine/core/scenario.hpp"
#include "engine/io/input_files.hpp"
#include "engine/io/traffic.hpp"
#include "engine/schema/name_index.hpp"
#include "engine/verify/path_rules.hpp"

namespace wdmplan {

/// Thrown where no demands are given, and all pairs would be too many.
struct TooManyPairs : InputError {
  using InputError::InputError;
};

/// Resolves a scenario's `demands` key, in any of its forms, to a list of valid demands. An inline
/// list is taken as written. A file gives `Volumes`, which are then added up, scaled and rounded.
class DemandSource {
 public:
  /// The instance must have its network and its protection already.
  DemandSource(const Instance& instance, const NetworkNames& names, bool counts_gbps,
               InputFiles& files, Diagnostics& diagnostics);

  /// Returns the scenario's demands. `lists_gbps` says that the amounts of its inline list are
  /// Gbit/s already, so that no `rate` multiplies them.
  PerDemand<Demand> demands_of(const Value& scenario, bool lists_gbps);

 private:
  /// `depth` counts the files that led here.
  PerDemand<Demand> demands_in(const Value& scenario, bool lists_gbps, int depth);
  PerDemand<Demand> default_demands(const Value& scenario, int depth);
  template <class Refusal = InputError>
  PerDemand<Demand> all_pairs(const Value& cause) const;
  PerDemand<Demand> as_written(const Value& list, bool lists_gbps);
  PerDemand<Demand> shaped(Volumes volumes, const Shaping& shaping);

  Volumes default_volumes(const Value& scenario, int depth);
  Volumes volumes_named_by(const Value& demands, int depth);
  Volumes volumes_in(const InputFile& file, int depth);
  Volumes volumes_listed(const Value& list, bool lists_gbps);
  Volumes volumes_imported(const InputFile& file);

  void check_pins(const Value& entry, const Demand& demand);
  void warn_of_loops(const std::string& place, std::int64_t count);

  const Instance& instance_;
  const NetworkNames& names_;
  bool counts_gbps_;
  bool has_read_gbps_ = false;
  InputFiles& files_;
  Diagnostics& diagnostics_;
  PathRules rules_;
  std::optional<Value> scenario_;  ///< The one that is planned.
  std::vector<Value> sources_;     ///< The scenarios and plans that led to the demands, in order.
};

}  // namespace wdmplan
