#include "engine/io/demand_source.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "engine/io/imported_routes.hpp"
#include "engine/io/node_matching.hpp"
#include "engine/io/plan_reader.hpp"
#include "engine/io/rule_filter.hpp"
#include "engine/schema/groups.hpp"
#include "engine/schema/record_keys.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/number.hpp"

namespace wdmplan {
namespace {

bool means_all_pairs(const Value& value) {
  return value.is_scalar() && value.text() == "all-pairs";
}

bool offers_demands(const InputFile* file) {
  return file != nullptr && (file->is_scenario || !file->import.matrix.entries.empty() ||
                             file->document.root().find("demands"));
}

/// Returns an inline demand's `rate` times its `amount`.
double gbps_of_circuits(const Value& entry, double rate) {
  const double gbps =
      rate * (entry.has("amount") ? entry.at("amount").number(0, limits::kAmount) : 1);
  if (gbps > limits::kAmount) {
    entry.fail(
        fmt::format("`rate` times `amount` passes the limit of {} Gbit/s; `amount` counts "
                    "circuits of that rate",
                    grouped(limits::kAmount)));
  }
  return gbps;
}

/// Refuses an id that a list of demands has twice.
class ServiceIds {
 public:
  void add(const Value& entry, const Demand& demand) {
    if (demand.service->id.empty()) return;
    const Value id = entry.at("id");
    const auto [first, is_new] = ids_.emplace(id.text(), id);
    if (is_new) return;
    id.fail(fmt::format("there is already a demand {}, at {}; ids must be unique",
                        in_quotes(id.text()), first->second.place()));
  }

 private:
  std::unordered_map<std::string_view, Value> ids_;
};

Volumes as_volumes(PerDemand<Demand> demands) {
  Volumes volumes;
  volumes.reserve(demands.size());
  for (Demand& demand : demands) {
    const auto size = static_cast<double>(demand.amount);
    volumes.add(std::move(demand), size);
  }
  return volumes;
}

}  // namespace

DemandSource::DemandSource(const Instance& instance, const NetworkNames& names, bool counts_gbps,
                           InputFiles& files, Diagnostics& diagnostics)
    : instance_(instance),
      names_(names),
      counts_gbps_(counts_gbps),
      files_(files),
      diagnostics_(diagnostics),
      rules_(instance.network) {}

PerDemand<Demand> DemandSource::demands_of(const Value& scenario, bool lists_gbps) {
  scenario_ = scenario;
  PerDemand<Demand> demands = demands_in(scenario, lists_gbps, 0);
  // A file's `groups` override those of the files that it refers to.
  for (; !sources_.empty(); sources_.pop_back())
    apply_groups(sources_.back(), demands, diagnostics_);
  return demands;
}

PerDemand<Demand> DemandSource::demands_in(const Value& scenario, bool lists_gbps, int depth) {
  const auto demands = scenario.find("demands");
  if (!demands) return default_demands(scenario, depth);
  if (demands->is_list()) return as_written(*demands, lists_gbps);
  if (means_all_pairs(*demands)) return all_pairs(*demands);
  if (demands->is_scalar()) return shaped(volumes_named_by(*demands, depth), {demands->place()});
  const Shaping shaping = read_shaping(*demands);
  return shaped(
      demands->find("file") ? volumes_named_by(*demands, depth) : default_volumes(scenario, depth),
      shaping);
}

PerDemand<Demand> DemandSource::default_demands(const Value& scenario, int depth) {
  const InputFile* file = files_.network_file(scenario, depth);
  if (!offers_demands(file)) {
    PerDemand<Demand> demands = all_pairs<TooManyPairs>(scenario);
    diagnostics_.assumptions.emplace_back(
        "no demands are given, so every pair of nodes has one unit");
    return demands;
  }
  const Value root = file->document.root();
  if (file->is_scenario) {
    sources_.push_back(root);
    return demands_in(root, is_plan_in_gbps(root), depth + 1);
  }
  diagnostics_.assumptions.emplace_back("the demands are the network file's own");
  return shaped(volumes_in(*file, depth + 1), {root.place()});
}

template <class Refusal>
PerDemand<Demand> DemandSource::all_pairs(const Value& cause) const {
  const std::int64_t nodes = std::ssize(instance_.network.nodes);
  const std::int64_t count = nodes * (nodes - 1) / 2;
  if (count > limits::kDemands) {
    throw Refusal(
        cause.place(),
        fmt::format(
            "all pairs of {} are {}, above the limit of {}; give `demands`, or --demands FILE",
            counted(nodes, "node"), counted(count, "demand"), grouped(limits::kDemands)));
  }
  PerDemand<Demand> demands;
  demands.reserve(count);
  for (std::int64_t from = 0; from < nodes; ++from) {
    for (std::int64_t to = from + 1; to < nodes; ++to)
      demands.push_back({NodeId(from), NodeId(to)});
  }
  return demands;
}

PerDemand<Demand> DemandSource::as_written(const Value& list, bool lists_gbps) {
  PerDemand<Demand> demands;
  ServiceIds ids;
  std::int64_t defaulted = 0;
  std::int64_t rounded = 0;
  for (const Value entry : list.items(limits::kDemands, "demand")) {
    demands.push_back(read_demand(entry, {instance_.network, names_, diagnostics_}, counts_gbps_));
    Demand& demand = demands.back();
    if (counts_gbps_ && demand.rate && !lists_gbps) {
      const double gbps = gbps_of_circuits(entry, *demand.rate);
      demand.amount = rounded_up(gbps);
      turn_rate_into_tag(demand);
      if (!is_whole(gbps)) ++rounded;
    } else if (counts_gbps_ && entry.has("amount") && !parse_integer(entry.at("amount").text())) {
      ++rounded;
    }
    ids.add(entry, demand);
    check_pins(entry, demand);
    if (!entry.has("amount")) ++defaulted;
  }
  if (rounded > 0)
    diagnostics_.warnings.push_back(
        fmt::format("{}: rounded up {} to whole Gbit/s", list.place(), counted(rounded, "demand")));
  if (defaulted > 0) {
    diagnostics_.assumptions.push_back("`amount` is 1 on " + counted(defaulted, "demand"));
  }
  return demands;
}

PerDemand<Demand> DemandSource::shaped(Volumes volumes, const Shaping& shaping) {
  if (std::exchange(has_read_gbps_, false) && !counts_gbps_ && !shaping.scales()) {
    diagnostics_.warnings.push_back(
        shaping.place +
        ": the volumes are in Gbit/s, and each Gbit/s is taken as a wavelength or "
        "circuit; set `demands.unit` to the Gbit/s that one carries");
  }
  return std::move(volumes).shape(shaping, diagnostics_);
}

Volumes DemandSource::default_volumes(const Value& scenario, int depth) {
  const InputFile* file = files_.network_file(scenario, depth);
  if (offers_demands(file)) return volumes_in(*file, depth + 1);
  return as_volumes(default_demands(scenario, depth));
}

Volumes DemandSource::volumes_named_by(const Value& demands, int depth) {
  const Value reference = demands.is_map() ? demands.at("file") : demands;
  if (means_all_pairs(reference)) return as_volumes(all_pairs(reference));
  const InputFile& file = files_.demands_file(demands, depth);
  if (!offers_demands(&file)) reference.fail(in_quotes(reference.text()) + " holds no demands");
  return volumes_in(file, depth + 1);
}

Volumes DemandSource::volumes_in(const InputFile& file, int depth) {
  if (!file.import.matrix.entries.empty()) return volumes_imported(file);
  const Value root = file.document.root();
  sources_.push_back(root);
  const auto demands = root.find("demands");
  if (demands && demands->is_list()) {
    inherit_warnings(root, diagnostics_);
    has_read_gbps_ = is_plan_in_gbps(root);
    return volumes_listed(*demands, has_read_gbps_);
  }
  if (demands) return as_volumes(demands_in(root, false, depth));
  if (!root.find("network")) root.fail("the file holds no `demands`");
  return default_volumes(root, depth);
}

Volumes DemandSource::volumes_listed(const Value& list, bool lists_gbps) {
  Volumes volumes({.place = list.place(), .multiplies_rates = counts_gbps_ && !lists_gbps});
  std::int64_t loops = 0;
  ServiceIds ids;
  for (const Value entry : list.items(limits::kDemands, "demand")) {
    Demand demand = read_demand_without_amount(entry, {instance_.network, names_, diagnostics_});
    const double size = entry.has("amount") ? entry.at("amount").number(0, limits::kVolume) : 1;
    ids.add(entry, demand);
    if (demand.from != demand.to) {
      check_pins(entry, demand);
      volumes.add(std::move(demand), size);
    } else if (size > 0) {
      ++loops;
    }
  }
  warn_of_loops(list.place(), loops);
  return volumes;
}

Volumes DemandSource::volumes_imported(const InputFile& file) {
  const formats::Matrix& matrix = file.import.matrix;
  has_read_gbps_ = matrix.is_in_gbps;
  const std::vector<NodeId> nodes = match_nodes(matrix, instance_.network, names_, diagnostics_);
  const std::string place = file.document.root().place();
  Volumes volumes(
      {.place = place, .lists_services = matrix.lists_services, .multiplies_rates = counts_gbps_});
  volumes.reserve(matrix.entries.size());
  // A volume that is in Gbit/s already is not multiplied by its rate.
  const bool reads_rates = !counts_gbps_ || !matrix.is_in_gbps;
  std::int64_t loops = 0;
  std::int64_t with_rate = 0;
  std::int64_t without_rate = 0;
  std::map<std::size_t, Demand> routed =
      resolve_routes(matrix, nodes, instance_, names_, diagnostics_);
  RuleFilter filter(scenario_.value_or(file.document.root()), instance_);
  for (std::size_t i = 0; i < matrix.entries.size(); ++i) {
    const formats::Matrix::Entry& entry = matrix.entries[i];
    const auto resolved = routed.find(i);
    Demand demand =
        resolved == routed.end() ? demand_of_entry(matrix, nodes, i) : std::move(resolved->second);
    filter.apply(demand);
    if (entry.rate > 0) demand.rate = entry.rate;
    if (!reads_rates) turn_rate_into_tag(demand);
    if (demand.from != demand.to) {
      if (entry.volume > 0) ++(demand.rate ? with_rate : without_rate);
      volumes.add(std::move(demand), entry.volume);
    } else if (entry.volume > 0) {
      ++loops;
    }
  }
  if (counts_gbps_ && with_rate > 0 && without_rate > 0) {
    diagnostics_.warnings.push_back(fmt::format(
        "{}: there is no rate on {}, so the amount is taken as Gbit/s there, and not as circuits",
        place, counted(without_rate, "demand")));
  }
  filter.report(matrix.file, diagnostics_);
  warn_of_loops(place, loops);
  return volumes;
}

void DemandSource::warn_of_loops(const std::string& place, std::int64_t count) {
  if (count == 0) return;
  diagnostics_.warnings.push_back(
      fmt::format("{}: dropped {} from a node to itself", place, counted(count, "demand")));
}

void DemandSource::check_pins(const Value& entry, const Demand& demand) {
  const auto check = [&](std::string_view key, const Path& pin) {
    if (pin.empty()) return;
    if (const auto fault = rules_.check_path(pin, demand.from, demand.to)) {
      entry.at(key).fail(
          fmt::format("`{}` {}; list its links in order from `from` to `to`", key, fault->detail));
    }
  };
  check("path", demand.path);
  check("backup", demand.backup);
  if (demand.path.empty() || demand.backup.empty()) return;
  if (const auto fault = rules_.check_disjoint(demand.path, demand.backup, demand.from,
                                               demand.protection_or(instance_.protection))) {
    entry.at("backup").fail(fmt::format(
        "`path` and `backup` {}, which the protection forbids; change or drop one", fault->detail));
  }
}

}  // namespace wdmplan
