#include "engine/formats/service_list.hpp"

#include <fmt/core.h>

#include "engine/support/limits.hpp"
#include "engine/support/unicode.hpp"

namespace wdmplan::formats {

std::string ServiceList::name_from(std::string_view text) {
  return text.size() > limits::kNameBytes ? "" : canonical_name(text);
}

void ServiceList::add(std::size_t line, SharedService service, RouteNames route) {
  Matrix& matrix = records_.matrix;
  const std::size_t entry = matrix.entries.size() - 1;
  if (!service->id.empty()) {
    lines_.resize(entry);
    lines_.push_back(line);
  }
  if (service) {
    matrix.services.resize(entry);
    matrix.services.push_back(std::move(service));
  }
  if (route.empty()) return;
  route.entry = entry;
  route.line = line;
  matrix.routes.push_back(std::move(route));
}

void ServiceList::add_disjunction(Disjunction disjunction, std::vector<std::string> ids) {
  disjunctions_.emplace_back(std::move(disjunction), std::move(ids));
}

bool ServiceList::finish() {
  Matrix& matrix = records_.matrix;
  matrix.file = records_.name();
  EntryById first_entries(lines_.size());
  std::map<std::size_t, Entries> repeats;  // By the id's first entry.
  for (std::size_t entry = 0; entry < lines_.size(); ++entry) {
    const std::string& id = matrix.services[entry]->id;
    if (id.empty()) continue;
    const std::size_t first = first_entries.emplace(id, entry).first->second;
    if (first != entry) repeats.try_emplace(first, 1, first).first->second.push_back(entry);
  }
  resolve_disjunctions(first_entries);
  for (const auto& [first, entries] : repeats) settle_repeats(entries);
  records_.report(omissions_);
  return !lines_.empty();
}

void ServiceList::resolve_disjunctions(const EntryById& first_entries) {
  for (auto& pending : disjunctions_) {
    Disjunction& disjunction = pending.first;
    Entries& entries = disjunction.entries;
    const auto add_entry = [&](std::string_view id) {
      const auto found = first_entries.find(name_from(id));
      if (found != first_entries.end()) entries.push_back(found->second);
      return found != first_entries.end();
    };
    for (const std::string& text : pending.second) {
      if (add_entry(text)) continue;
      // An id may hold spaces and commas, so they separate ids only if the whole text is none.
      for (const std::string_view id : split_at(text, " ,")) {
        if (add_entry(id)) continue;
        omissions_.add("partner", disjunction.line, [&] {
          return fmt::format("dropped the disjointness from {}, as no service has that id",
                             in_quotes(id));
        });
      }
    }
    std::ranges::sort(entries);
    entries.erase(std::ranges::unique(entries).begin(), entries.end());
    if (entries.size() > 1) records_.matrix.disjunctions.push_back(std::move(disjunction));
  }
}

/// Takes two opposite entries with one id as one service. Otherwise the id tells nothing apart, and
/// becomes a tag.
void ServiceList::settle_repeats(const Entries& entries) {
  Matrix& matrix = records_.matrix;
  std::set<std::pair<std::uint32_t, std::uint32_t>> ends;
  bool has_opposites = false;
  for (const std::size_t i : entries) {
    const Matrix::Entry& entry = matrix.entries[i];
    has_opposites =
        has_opposites || (entry.from != entry.to && ends.contains({entry.to, entry.from}));
    ends.emplace(entry.from, entry.to);
  }
  has_both_directions_ = has_both_directions_ || has_opposites;
  if (has_opposites && entries.size() == 2 &&
      matrix.entries[entries[0]].rate == matrix.entries[entries[1]].rate)
    return join_directions(entries[0], entries[1]);

  omissions_.add("repeat", lines_[entries[1]], [&] {
    return fmt::format(
        "{} repeats under {}, so its demands have no id, and add up with others between the same "
        "nodes; make each id unique",
        in_quotes(matrix.services[entries[0]]->id), in_quotes(id_name_));
  });
  for (const std::size_t i : entries) {
    Service& service = matrix.services[i].edit();
    service.tags.emplace(service.tags.begin(), id_name_, std::exchange(service.id, ""));
  }
}

void ServiceList::join_directions(std::size_t there, std::size_t back) {
  Matrix& matrix = records_.matrix;
  omissions_.add("return", lines_[back], [&] {
    return fmt::format(
        "{} repeats with its ends swapped, and is taken as one service, with the larger amount and "
        "the first one's rules",
        in_quotes(matrix.services[there]->id));
  });
  double& volume = matrix.entries[there].volume;
  volume = std::max(volume, std::exchange(matrix.entries[back].volume, 0));
  matrix.services[back] = {};
}

}  // namespace wdmplan::formats
