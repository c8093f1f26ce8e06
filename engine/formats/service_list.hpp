#pragma once

#include <unordered_map>

#include "engine/formats/records.hpp"

namespace wdmplan::formats {

/// Attaches ids, tags and rules to the demands that a reader adds, and makes the ids unique.
class ServiceList {
 public:
  /// `id_name` is what the file calls its ids.
  ServiceList(std::string id_name, Records& records)
      : id_name_(std::move(id_name)), records_(records) {}

  /// Attaches the service and the route to the demand that was added last.
  void add(std::size_t line, SharedService service, RouteNames route);
  /// Adds a disjunction of the services with these ids, which need not have been added yet.
  void add_disjunction(Disjunction disjunction, std::vector<std::string> ids);
  /// Resolves the disjunctions, and the ids that repeat. Returns whether there is any id.
  bool finish();
  /// Tests whether some id stands on two rows with opposite ends.
  [[nodiscard]] bool has_both_directions() const { return has_both_directions_; }

  /// Returns the text as an id or a group's name, or nothing if it cannot be one.
  static std::string name_from(std::string_view text);

 private:
  using Entries = std::vector<std::size_t>;
  using EntryById = std::unordered_map<std::string_view, std::size_t>;

  void resolve_disjunctions(const EntryById& first_entries);
  void settle_repeats(const Entries& entries);
  void join_directions(std::size_t there, std::size_t back);

  std::string id_name_;
  Records& records_;
  Omissions omissions_;
  std::vector<std::size_t> lines_;  ///< By entry, up to the last that has an id.
  std::vector<std::pair<Disjunction, std::vector<std::string>>> disjunctions_;
  bool has_both_directions_ = false;
};

}  // namespace wdmplan::formats
