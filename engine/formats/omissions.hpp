#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/support/input_error.hpp"

namespace wdmplan::formats {

/// Collects the values of a file that are left out or changed, for one warning on each kind. The
/// warning describes the first case, and counts the others.
class Omissions {
 public:
  /// Counts a case of a kind. `explain` returns the warning, and is called for the first case only.
  template <class Explain>
  void add(std::string_view kind, std::size_t line, const Explain& explain) {
    const auto known = std::ranges::find(kinds_, kind, &Kind::name);
    if (known == kinds_.end()) {
      kinds_.push_back({std::string(kind), line, explain()});
    } else {
      ++known->others;
    }
  }

  void report(const std::string& file, Diagnostics& diagnostics) const;

 private:
  struct Kind {
    std::string name;
    std::size_t line;
    std::string text;
    std::int64_t others = 0;
  };

  std::vector<Kind> kinds_;
};

}  // namespace wdmplan::formats
