#include "engine/support/warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>

#include "engine/support/text.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan {
namespace {

/// Escapes the bytes that are not UTF-8, which a file's name may have.
std::string with_bad_bytes_escaped(std::string_view text) {
  std::string valid;
  for (std::size_t good = utf8_prefix(text); good < text.size(); good = utf8_prefix(text)) {
    valid +=
        fmt::format("{}\\x{:02x}", text.substr(0, good), static_cast<unsigned char>(text[good]));
    text.remove_prefix(good + 1);
  }
  return valid.append(text);
}

/// Returns the warning without its numbers and quoted names.
std::string kind_of_warning(std::string_view text) {
  std::string kind;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto c = static_cast<unsigned char>(text[at]);
    if (c == '\'' && (at == 0 || text[at - 1] == ' ')) {
      at = std::min(text.find('\'', at + 1), text.size());
    } else if (std::isalpha(c) != 0) {
      kind += text[at];
    }
  }
  return kind;
}

}  // namespace

std::vector<std::string> distinct_warnings(std::span<const std::string> warnings) {
  const std::set<std::string_view> all(warnings.begin(), warnings.end());
  std::set<std::string_view> seen;
  std::vector<std::string> distinct;
  for (const std::string_view text : warnings) {
    if (text.starts_with(kFromEarlierPlan) && all.contains(text.substr(kFromEarlierPlan.size())))
      continue;
    if (seen.insert(text).second) distinct.push_back(with_bad_bytes_escaped(text));
  }
  return distinct;
}

std::vector<std::string> warnings_to_show(std::span<const std::string> warnings,
                                          std::string_view where_all_are) {
  constexpr std::size_t kShownUncut = 20;
  constexpr int kShownOfAKind = 3;
  std::vector<std::string> distinct = distinct_warnings(warnings);
  if (distinct.size() <= kShownUncut) return distinct;
  std::map<std::string, int> counts;
  std::vector<std::string> shown;
  for (const std::string& text : distinct) {
    if (++counts[kind_of_warning(text)] <= kShownOfAKind) shown.push_back(text);
  }
  if (const std::int64_t rest = std::ssize(distinct) - std::ssize(shown); rest > 0)
    shown.push_back(fmt::format("and {} more like these; {}", grouped(rest), where_all_are));
  return shown;
}

}  // namespace wdmplan
