#pragma once

#include "engine/io/input_files.hpp"
#include "engine/io/name_index.hpp"
#include "engine/io/traffic.hpp"
#include "engine/verify/path_rules.hpp"

namespace wdmplan {

/// Follows a scenario's `demands` key, in any of its forms, to a list of valid demands.
class DemandSource {
 public:
  DemandSource(const Network& network, const NetworkNames& names, Protection protection,
               InputFiles& files, Remarks& remarks);

  /// `depth` counts the files that led to this scenario.
  PerDemand<Demand> demands_of(const Value& scenario, int depth = 0);

 private:
  PerDemand<Demand> default_demands(const Value& scenario, int depth);
  PerDemand<Demand> all_pairs(const Value& cause) const;
  PerDemand<Demand> as_written(const Value& list);

  std::vector<Volume> default_volumes(const Value& scenario, int depth);
  std::vector<Volume> volumes_named_by(const Value& reference, int depth);
  std::vector<Volume> volumes_in(const InputFile& file, int depth);
  std::vector<Volume> volumes_listed(const Value& list);

  void check_pins(const Value& entry, const Demand& demand);

  const Network& network_;
  const NetworkNames& names_;
  Protection protection_;
  InputFiles& files_;
  Remarks& remarks_;
  PathRules rules_;
};

}  // namespace wdmplan
