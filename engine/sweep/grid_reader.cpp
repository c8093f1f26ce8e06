#include "engine/sweep/grid_reader.hpp"

#include <fmt/core.h>

#include <cmath>
#include <filesystem>
#include <functional>
#include <set>

#include "engine/document/yaml.hpp"
#include "engine/support/number.hpp"
#include "engine/support/text.hpp"

namespace wdmplan::sweep {
namespace {

constexpr std::int64_t kMostPoints = 10'000'000;
constexpr std::size_t kMostTried = 200;

std::vector<Value> one_or_more(const Value& value, std::string_view what) {
  if (!value.is_list()) return {value};
  std::vector<Value> items;
  std::set<std::string> seen;
  for (const Value item : value.items()) {
    if (!seen.insert(yaml_flow(item)).second)
      item.fail(fmt::format("this {} is listed twice", what));
    items.push_back(item);
  }
  if (items.empty()) value.reject(fmt::format("at least one {}", what));
  return items;
}

void read_range(const Value& map, Axis& axis) {
  constexpr double kLargest = 1e11;
  map.allow_keys({"from", "to", "step", "factor"});
  const auto factor = map.find("factor");
  if (factor && map.find("step")) map.fail("a range has a `step` or a `factor`, not both");
  const double first = factor ? map.at("from").positive_number(kLargest)
                              : map.at("from").number(-kLargest, kLargest);
  const double last = map.at("to").number(first, kLargest);
  const double step = factor             ? factor->number(1.000001, kLargest)
                      : map.find("step") ? map.at("step").positive_number(kLargest)
                                         : 1;
  const double steps = factor ? std::log(last / first) / std::log(step) : (last - first) / step;
  if (!(steps < kMostPoints)) map.fail("this range has more than " + counted(kMostPoints, "value"));
  if (!factor && step < 1e-11 * std::max(std::abs(first), std::abs(last)))
    map.fail("this range's `step` is too fine for its values");
  axis.range = {first, step, factor.has_value()};
  axis.size = static_cast<std::size_t>(steps + 1e-9) + 1;
}

Axis axis_at(std::string_view key, const Value& value, const Origin& file) {
  if (key.empty() || key.starts_with('.') || key.ends_with('.') || key.find("..") != key.npos)
    value.fail(in_quotes(key) + " is no dotted key, such as catalog.wavelengths");
  return {.key = std::string(key), .origin = {value.place(), file.folder}};
}

Axis read_axis(std::string_view key, const Value& values, const Origin& file) {
  Axis axis = axis_at(key, values, file);
  if (values.is_map() && !values.has("from"))
    values.fail(
        fmt::format("`{}` needs a list, or a range such as {{from: 1, to: 9}}; write inner keys "
                    "with dots, as in catalog.wavelengths",
                    key));
  if (values.is_map()) {
    read_range(values, axis);
    return axis;
  }
  if (values.is_null()) values.reject("a list of values");
  for (const Value& value : one_or_more(values, "value")) axis.listed.push_back(yaml_flow(value));
  axis.size = axis.listed.size();
  return axis;
}

Axis read_seeds(const Value& seeds, const Origin& file) {
  if (!seeds.is_scalar()) return read_axis(Grid::kSeedKey, seeds, file);
  Axis axis = axis_at(Grid::kSeedKey, seeds, file);
  axis.size = seeds.integer(1, kMostPoints);
  axis.range.first = 1;
  return axis;
}

SlurmOptions read_slurm(const Value& slurm) {
  const Words named{"partition", "time", "account", "qos", "mem", "constraint"};
  Words keys = named;
  keys.insert(keys.end(), {"options", "points_per_task", "max_tasks", "max_running"});
  slurm.allow_keys(keys);
  SlurmOptions options;
  for (const std::string_view key : named) {
    if (const auto value = slurm.find(key))
      options.flags.push_back(fmt::format("--{}={}", key, value->name()));
  }
  if (const auto list = slurm.find("options")) {
    for (const Value flag : list->items()) {
      if (!flag.text().starts_with("--")) flag.reject("a long flag of sbatch, such as --nice=10");
      options.flags.emplace_back(flag.text());
    }
  }
  if (const auto count = slurm.find("points_per_task"))
    options.points_per_task = count->integer(1, kMostPoints);
  if (const auto count = slurm.find("max_tasks")) options.max_tasks = count->integer(1, 10'000);
  if (const auto count = slurm.find("max_running")) options.max_running = count->integer(1, 10'000);
  return options;
}

/// Loads the grid's first points. If none loads, returns the first unknown-key error, if any.
std::optional<UnknownKey> unknown_key_in(const Grid& grid) {
  std::optional<UnknownKey> unknown;
  for (std::size_t i = 0; i < std::min(grid.size(), kMostTried); ++i) {
    try {
      Diagnostics diagnostics;
      std::ignore = grid.load(grid.point(i), diagnostics);
      return std::nullopt;
    } catch (const UnknownKey& refusal) {
      if (!unknown) unknown = refusal;
    } catch (const InputError&) {
      continue;  // An invalid value, which affects only its own points.
    }
  }
  return unknown;
}

/// Rejects a key that no scenario accepts under any of the grid's models, as a misspelling.
void check_keys(const Grid& grid) {
  const auto is_context = [](const Axis& axis) {
    return axis.key == "model" || axis.key == "network" || axis.key == "demands";
  };
  Grid context = grid;
  std::erase_if(context.axes, std::not_fn(is_context));
  if (const auto refusal = unknown_key_in(context)) throw InputError(*refusal);
  const auto check_with = [&context](Axis axis) {
    context.axes.push_back(std::move(axis));
    if (const auto refusal = unknown_key_in(context)) throw InputError(*refusal);
    context.axes.pop_back();
  };
  for (const Axis& axis : grid.axes) {
    if (is_context(axis)) continue;
    Axis first_few = axis;
    first_few.size = std::min<std::size_t>(axis.size, 3);
    check_with(std::move(first_few));
    // A value that is a map has keys of its own to check.
    for (const std::string& value : axis.listed) {
      if (value.find('{') != value.npos) check_with({axis.key, axis.origin, 1, {value}});
    }
  }
}

/// Returns the value that an axis's entry gives to `key`, directly or inside a map.
std::optional<std::string> value_for(std::string_view key, const Axis& axis, std::size_t index) {
  if (key == axis.key) return axis.label(index);
  if (axis.listed.empty() || !key.starts_with(axis.key + '.')) return std::nullopt;
  const Document document = parse_yaml(axis.listed[index], axis.origin);
  std::optional<Value> value = document.root();
  for (const std::string_view part : split_at(key.substr(axis.key.size()), "."))
    value = value && value->is_map() ? value->find(part) : std::nullopt;
  return value ? std::optional(yaml_flow(*value)) : std::nullopt;
}

void note_threads(const Axis& axis, Grid& grid) {
  for (std::size_t i = 0; axis.key.starts_with("solve") && i < std::min(axis.size, kMostTried); ++i)
    grid.threads =
        std::max(grid.threads, parse_integer(value_for("solve.threads", axis, i).value_or("")));
}

/// Rejects a key that is set again elsewhere, since the labels in the results would be false.
void check_overlaps(const Axis& axis, const Grid& grid) {
  Words keys;
  for (const Override& one : grid.fixed) keys.emplace_back(one.key());
  for (const Axis& other : grid.axes) {
    if (&other != &axis) keys.emplace_back(other.key);
  }
  for (const std::string_view key : keys) {
    for (std::size_t i = 0; i < std::max<std::size_t>(axis.listed.size(), 1); ++i) {
      if (value_for(key, axis, i))
        throw InputError(
            axis.origin.name,
            fmt::format("`{}` is set here, and again by `set`, a flag or the grid; keep one", key));
    }
  }
}

}  // namespace

Grid read_grid(const std::string& path, std::span<const Override> overrides,
               Diagnostics& diagnostics) {
  const Origin file = Origin::of_file(path);
  const Document document = parse_yaml(decode_text(read_bytes(path), path, diagnostics), file);
  const Value root = document.root();
  root.allow_keys({"scenario", "grid", "set", "seeds", "slurm"});

  Grid grid;
  for (const Value& scenario : one_or_more(root.at("scenario"), "scenario")) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(scenario.path(), error))
      scenario.fail("there is no file " + in_quotes(scenario.path()));
    grid.scenarios.push_back({std::string(scenario.name()), scenario.path()});
  }
  if (const auto set = root.find("set")) {
    for (const auto& [key, value] : set->members()) {
      Axis single = axis_at(key, value, file);
      single.listed = {yaml_flow(value)};
      single.size = 1;
      note_threads(single, grid);
      grid.fixed.push_back(single.override_with(0));
    }
  }
  grid.fixed.insert(grid.fixed.end(), overrides.begin(), overrides.end());
  if (const auto axes = root.find("grid")) {
    for (const auto& [key, values] : axes->members())
      grid.axes.push_back(read_axis(key, values, file));
  }
  if (const auto seeds = root.find("seeds")) {
    if (std::ranges::count(grid.axes, Grid::kSeedKey, &Axis::key) > 0)
      seeds->fail("the grid has `solve.seed` too; keep one");
    grid.axes.push_back(read_seeds(*seeds, file));
  }
  if (const auto slurm = root.find("slurm")) grid.slurm = read_slurm(*slurm);

  auto points = static_cast<double>(grid.scenarios.size());
  for (const Axis& axis : grid.axes) {
    points *= static_cast<double>(axis.size);
    note_threads(axis, grid);
    check_overlaps(axis, grid);
  }
  if (points > kMostPoints) root.fail("the grid has more than " + counted(kMostPoints, "point"));
  check_keys(grid);
  return grid;
}

}  // namespace wdmplan::sweep
