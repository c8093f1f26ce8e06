#include "engine/sweep/grid.hpp"

#include <fmt/core.h>

#include <cmath>

#include "engine/document/yaml.hpp"
#include "engine/io/scenario_reader.hpp"

namespace wdmplan::sweep {
namespace {

std::string yaml_of(const Axis& axis, std::size_t index) {
  if (!axis.listed.empty()) return axis.listed[index];
  const auto [first, step, multiplies] = axis.range;
  const auto i = static_cast<double>(index);
  // Twelve digits hide the noise of binary fractions, as in 3 * 0.1.
  return fmt::format("{:.12g}", multiplies ? first * std::pow(step, i) : first + i * step);
}

}  // namespace

std::string Axis::label(std::size_t index) const {
  std::string yaml = yaml_of(*this, index);
  return yaml.starts_with('"') ? std::string(parse_yaml(yaml, origin).root().text()) : yaml;
}

Override Axis::override_with(std::size_t index) const {
  return Override::from_yaml(key, yaml_of(*this, index), origin);
}

std::size_t Grid::size() const {
  std::size_t count = scenarios.size();
  for (const Axis& axis : axes) count *= axis.size;
  return count;
}

std::size_t Grid::seed_count() const {
  const auto seeds = std::ranges::find(axes, kSeedKey, &Axis::key);
  return seeds == axes.end() ? 1 : seeds->size;
}

Point Grid::point(std::size_t number) const {
  Point point{.values = std::vector<std::size_t>(axes.size(), number % seed_count())};
  number /= seed_count();
  for (std::size_t i = axes.size(); i-- > 0;) {
    if (axes[i].key == kSeedKey) continue;
    point.values[i] = number % axes[i].size;
    number /= axes[i].size;
  }
  point.scenario = number;
  return point;
}

std::vector<std::string> Grid::labels(const Point& point) const {
  std::vector<std::string> texts{scenarios[point.scenario].label};
  for (std::size_t i = 0; i < axes.size(); ++i) texts.push_back(axes[i].label(point.values[i]));
  return texts;
}

Scenario Grid::load(const Point& point, Diagnostics& diagnostics) const {
  std::vector<Override> overrides = fixed;
  for (std::size_t i = 0; i < axes.size(); ++i)
    overrides.push_back(axes[i].override_with(point.values[i]));
  // `demands` must come before `demands.unit`, or it would undo it.
  std::ranges::stable_sort(overrides, {},
                           [](const Override& one) { return std::ranges::count(one.key(), '.'); });
  return read_scenario(scenarios[point.scenario].path, overrides, diagnostics);
}

}  // namespace wdmplan::sweep
