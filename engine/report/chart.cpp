#include "engine/report/chart.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "engine/report/markup.hpp"

namespace wdmplan::report {
namespace {

constexpr std::array kColours{"#2456c9", "#e2711d", "#12917e", "#b5308f",
                              "#6b7686", "#c9a100", "#6a3fc4", "#3aa5dd"};

/// Maps values to pixels.
struct Scale {
  double first_pixel;
  double last_pixel;
  bool is_logarithmic = false;
  double low = HUGE_VAL;
  double high = -HUGE_VAL;

  [[nodiscard]] double warp(double value) const {
    return is_logarithmic ? std::log10(value) : value;
  }
  void cover(double value) {
    low = std::min(low, warp(value));
    high = std::max(high, warp(value));
  }
  void pad(double share) {
    const double margin =
        high - low > 1e-9 * std::abs(high) ? share * (high - low) : 0.05 * std::abs(high) + 0.5;
    low -= margin;
    high += margin;
  }
  double operator()(double value) const {
    return first_pixel + (last_pixel - first_pixel) * (warp(value) - low) / (high - low);
  }

  /// Returns a handful of round values for the axis.
  [[nodiscard]] std::vector<double> ticks() const {
    std::vector<double> values;
    if (is_logarithmic) {
      for (auto power = std::lround(std::floor(low)); static_cast<double>(power) <= high; ++power) {
        for (const double digit : {1, 2, 5}) {
          const double value = digit * std::pow(10, power);
          if (warp(value) >= low && warp(value) <= high && (digit == 1 || high - low < 2.5))
            values.push_back(value);
        }
      }
      return values;
    }
    const double rough = (high - low) / 6;
    double step = std::pow(10, std::floor(std::log10(rough)));
    step *= rough > 5 * step ? 10 : rough > 2 * step ? 5 : 2;
    for (auto i = std::llround(std::ceil(low / step)); static_cast<double>(i) * step <= high; ++i)
      values.push_back(static_cast<double>(i) * step);
    return values;
  }
};

std::string axes(const Chart& chart, const Scale& x, const Scale& y, const std::set<double>& xs) {
  constexpr std::size_t kMostLabels = 9;
  std::string svg;
  for (const double tick : y.ticks()) {
    svg += fmt::format(
        R"(<path class="grid" d="M{0} {1:.1f}H{2}"/><text x="{3}" y="{4:.1f}" text-anchor="end">{5}</text>)",
        x.first_pixel, y(tick), x.last_pixel, x.first_pixel - 8, y(tick) + 4, number_text(tick));
  }
  const bool names_each =
      !chart.is_stepped && (xs.size() <= kMostLabels || !chart.categories.empty());
  const std::vector<double> ticks = names_each ? std::vector(xs.begin(), xs.end()) : x.ticks();
  for (std::size_t i = 0; i < ticks.size(); i += (ticks.size() - 1) / kMostLabels + 1) {
    svg +=
        fmt::format(R"(<text x="{:.1f}" y="{}" text-anchor="middle">{}</text>)", x(ticks[i]),
                    y.first_pixel + 18,
                    chart.categories.empty() ? number_text(ticks[i])
                                             : escaped(chart.categories[std::llround(ticks[i])]));
  }
  return svg + fmt::format(R"(<text class="title" x="{}" y="{}" text-anchor="middle">{}</text>)",
                           (x.first_pixel + x.last_pixel) / 2, y.first_pixel + 38,
                           escaped(chart.x_title));
}

std::string curve(const Chart& chart, const Chart::Series& series, const Scale& x, const Scale& y,
                  const char* colour) {
  constexpr std::size_t kMostDots = 60;
  std::string path;
  std::string dots;
  for (const auto& [at, value] : series.points) {
    const bool steps = chart.is_stepped && !path.empty();
    path += fmt::format("{}{:.1f}{}{:.1f}",
                        path.empty() ? 'M'
                        : steps      ? 'H'
                                     : 'L',
                        x(at), steps ? 'V' : ' ', y(value));
    if (series.points.size() > 1 && (chart.is_stepped || series.points.size() > kMostDots))
      continue;
    dots += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="4"><title>{}</title></circle>)",
                        x(at), y(value), number_text(value));
  }
  return fmt::format(
      R"(<g fill="{0}"><path d="{1}" fill="none" stroke="{0}" stroke-width="2"{2}/>{3}</g>)",
      colour, path, chart.categories.empty() ? "" : R"( stroke-opacity=".3")", dots);
}

}  // namespace

std::string Chart::markup() const {
  Scale x{86, 590, is_logarithmic};
  Scale y{236, 10};
  std::set<double> xs;
  for (const Series& one : series) {
    for (const auto& [at, value] : one.points) {
      x.cover(at);
      y.cover(value);
      xs.insert(at);
    }
  }
  if (xs.empty()) return "<p class=\"hint\">There is no complete plan to show.</p>";
  x.pad(categories.empty() ? 0.04 : 0.15);
  y.pad(0.08);
  std::string svg =
      R"(<svg class="chart" viewBox="0 0 600 280" role="img">)" + axes(*this, x, y, xs);
  std::string legend;
  for (std::size_t i = 0; i < series.size(); ++i) {
    if (series[i].points.empty()) continue;
    const char* colour = kColours[i % kColours.size()];
    svg += curve(*this, series[i], x, y, colour);
    legend += fmt::format(R"(<span><i style="background:{}"></i>{}</span>)", colour,
                          escaped(series[i].name));
  }
  return svg + "</svg><p class=\"legend\">" + legend + "</p>";
}

}  // namespace wdmplan::report
