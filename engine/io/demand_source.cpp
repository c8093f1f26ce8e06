#include "engine/io/demand_source.hpp"

#include <fmt/core.h>

#include "engine/io/demand_reader.hpp"
#include "engine/io/limits.hpp"

namespace wdmplan {
namespace {

bool means_all_pairs(const Value& value) {
  return value.is_scalar() && value.text() == "all-pairs";
}

bool offers_demands(const InputFile* file) {
  return file != nullptr && (file->is_scenario || file->document.root().find("demands"));
}

std::vector<Volume> as_volumes(PerDemand<Demand> demands) {
  std::vector<Volume> volumes;
  volumes.reserve(demands.size());
  for (Demand& demand : demands) {
    const auto size = static_cast<double>(demand.amount);
    volumes.push_back({std::move(demand), size});
  }
  return volumes;
}

}  // namespace

DemandSource::DemandSource(const Network& network, const NetworkNames& names, Protection protection,
                           InputFiles& files, Remarks& remarks)
    : network_(network),
      names_(names),
      protection_(protection),
      files_(files),
      remarks_(remarks),
      rules_(network) {}

PerDemand<Demand> DemandSource::demands_of(const Value& scenario, int depth) {
  const auto demands = scenario.find("demands");
  if (!demands) return default_demands(scenario, depth);
  if (demands->is_list()) return as_written(*demands);
  if (means_all_pairs(*demands)) return all_pairs(*demands);
  if (demands->is_scalar()) {
    return shape(volumes_named_by(*demands, depth), {demands->place()}, remarks_);
  }
  const Shaping shaping = read_shaping(*demands);
  const auto file = demands->find("file");
  return shape(file ? volumes_named_by(*file, depth) : default_volumes(scenario, depth), shaping,
               remarks_);
}

PerDemand<Demand> DemandSource::default_demands(const Value& scenario, int depth) {
  const InputFile* file = files_.network_file(scenario, depth);
  if (!offers_demands(file)) {
    remarks_.assumptions.emplace_back("no demands are given, so every pair of nodes has one unit");
    return all_pairs(scenario);
  }
  const Value root = file->document.root();
  if (file->is_scenario) return demands_of(root, depth + 1);
  remarks_.assumptions.emplace_back("the demands are the network file's own");
  return shape(volumes_in(*file, depth + 1), {root.place()}, remarks_);
}

PerDemand<Demand> DemandSource::all_pairs(const Value& cause) const {
  const std::int64_t nodes = std::ssize(network_.nodes);
  const std::int64_t count = nodes * (nodes - 1) / 2;
  if (count > limits::kAllPairs) {
    cause.fail(fmt::format("all pairs of {} are {}, above the limit of {}; give `demands`",
                           counted(nodes, "node"), counted(count, "demand"),
                           grouped(limits::kAllPairs)));
  }
  PerDemand<Demand> demands;
  demands.reserve(count);
  for (std::int64_t from = 0; from < nodes; ++from) {
    for (std::int64_t to = from + 1; to < nodes; ++to)
      demands.push_back({NodeId(from), NodeId(to)});
  }
  return demands;
}

PerDemand<Demand> DemandSource::as_written(const Value& list) {
  PerDemand<Demand> demands;
  std::int64_t defaulted = 0;
  for (const Value entry : list.items()) {
    demands.push_back(read_demand(entry, names_));
    check_pins(entry, demands.back());
    if (!entry.has("amount")) ++defaulted;
  }
  if (defaulted > 0) {
    remarks_.assumptions.push_back("`amount` is 1 on " + counted(defaulted, "demand"));
  }
  return demands;
}

std::vector<Volume> DemandSource::default_volumes(const Value& scenario, int depth) {
  const InputFile* file = files_.network_file(scenario, depth);
  if (offers_demands(file)) return volumes_in(*file, depth + 1);
  return as_volumes(default_demands(scenario, depth));
}

std::vector<Volume> DemandSource::volumes_named_by(const Value& reference, int depth) {
  if (means_all_pairs(reference)) return as_volumes(all_pairs(reference));
  const InputFile& file = files_.open(reference, depth);
  if (!offers_demands(&file)) reference.fail(in_quotes(reference.text()) + " holds no demands");
  return volumes_in(file, depth + 1);
}

std::vector<Volume> DemandSource::volumes_in(const InputFile& file, int depth) {
  const Value root = file.document.root();
  const auto demands = root.find("demands");
  if (demands && demands->is_list()) return volumes_listed(*demands);
  if (demands) return as_volumes(demands_of(root, depth));
  if (!root.find("network")) root.fail("the file holds no `demands`");
  return default_volumes(root, depth);
}

std::vector<Volume> DemandSource::volumes_listed(const Value& list) {
  std::vector<Volume> volumes;
  std::int64_t loops = 0;
  for (const Value entry : list.items()) {
    Volume volume{read_demand_ends(entry, names_), 1};
    if (entry.has("amount")) volume.size = entry.at("amount").number(0, limits::kVolume);
    if (volume.demand.from != volume.demand.to) {
      check_pins(entry, volume.demand);
      volumes.push_back(std::move(volume));
    } else if (volume.size > 0) {
      ++loops;
    }
  }
  if (loops > 0) {
    remarks_.warnings.push_back(fmt::format("{}: dropped {} from a node to itself", list.place(),
                                            counted(loops, "demand")));
  }
  return volumes;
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
  if (const auto fault =
          rules_.check_disjoint(demand.path, demand.backup, demand.from, protection_)) {
    entry.at("backup").fail(fmt::format(
        "`path` and `backup` {}, which the protection forbids; change or drop one", fault->detail));
  }
}

}  // namespace wdmplan
