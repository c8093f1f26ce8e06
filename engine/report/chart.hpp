#pragma once

#include <string>
#include <vector>

namespace wdmplan::report {

/// A line chart.
struct Chart {
  struct Series {
    std::string name;
    std::vector<std::pair<double, double>> points;  ///< In rising order of x.
  };

  std::string x_title;
  std::vector<std::string> categories;  ///< If any, they are at x = 0, 1, 2 and so on.
  bool is_logarithmic = false;          ///< In x, which must then be positive.
  bool is_stepped = false;              ///< Each value holds until the next.
  std::vector<Series> series;

  /// Returns the chart as an SVG, with its legend.
  [[nodiscard]] std::string markup() const;
};

}  // namespace wdmplan::report
