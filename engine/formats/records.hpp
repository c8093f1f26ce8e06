#pragma once

#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "engine/formats/import.hpp"
#include "engine/formats/omissions.hpp"
#include "engine/formats/options.hpp"

namespace wdmplan::formats {

/// The position of a record: a line in one of the files or sheets that were read.
struct Location {
  std::size_t part = 0;
  std::size_t line = 0;
};

struct NodeRecord {
  Location location;
  std::string key;    ///< The name by which links and demands refer to it.
  std::string label;  ///< Its display name, or empty.
  std::optional<Position> point;
  bool is_respelling = false;  ///< An earlier node's id differs from its own only invisibly.
};

struct LinkRecord {
  Location location;
  std::string from;
  std::string to;
  Link link;            ///< Without its ends. Its name may be empty, or repeat another.
  std::string pair_id;  ///< Shared with its reverse link, if the file says which that is.
  std::vector<std::string>
      parts;  ///< The names of its fibers, amplifiers and sites, as GNPy has them.
};

enum class Direction {
  both_ways,
  one_way,
  by_majority,  ///< One-way if nearly every link has a reverse link.
};

/// The nodes, links and demands that a reader finds in a file, before any cleaning. Numbers and
/// limits are checked and names made canonical here, for every format; `normalise` then builds the
/// network.
class Records {
 public:
  Records(std::string name, ReadOptions options, Diagnostics& diagnostics);

  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] const std::string& name() const { return parts_[part_]; }
  /// Sets the file or sheet that the following records come from.
  void enter(std::string name);
  [[nodiscard]] Location location(std::size_t line) const { return {part_, line}; }
  [[nodiscard]] std::string place(Location location) const;

  [[noreturn]] void fail(Location location, const std::string& cause) const;
  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  void warn(Location location, std::string_view text);
  /// Counts one more case for a warning that is given once, at the place of its first case:
  /// "`before` 3 `noun`s`after`".
  void tally(Location location, std::string_view before, std::string_view noun,
             std::string_view after);
  /// Gives the warnings that `tally` has counted.
  void report_tallies();
  void report(const Omissions& omissions) { omissions.report(name(), diagnostics_); }
  void assume(std::string_view text);

  /// Parses a number from 0 to `most`. Otherwise throws InputError, which calls the number `what`.
  [[nodiscard]] double number(std::string_view text, std::size_t line, std::string_view what,
                              double most) const;
  /// Throws InputError if a file with `count` rows is certain to exceed the limit on links or
  /// demands.
  void expect_rows(std::size_t count) const;

  void add_node(const Fields& fields);
  void add_link(const Fields& fields);
  void add_link(LinkRecord record);
  void add_demand(const Fields& fields);
  /// Adds a graph's edge as a link, or as a demand if the file is read for demands and the edge has
  /// an amount.
  void add_edge(const Fields& fields);
  /// Returns the index of a demand's end among the matrix's names, and adds the name if it is new.
  std::uint32_t matrix_name(const std::string& text, std::size_t line, std::string_view what);

  std::vector<NodeRecord> nodes;  ///< If there are none, the links' ends are the nodes.
  std::vector<LinkRecord> links;
  std::vector<std::pair<std::string, std::string>> aliases;       ///< A name, and its node's key.
  std::vector<std::pair<std::string, std::string>> absent_nodes;  ///< As in `Import`.
  Matrix matrix;
  Direction direction = Direction::both_ways;
  Coordinates coordinates = Coordinates::unstated;

 private:
  struct Tally {
    Location first;
    std::string before;
    std::string noun;
    std::string after;
    std::int64_t count = 0;
  };

  [[nodiscard]] std::string checked_name(std::string_view name, std::size_t line,
                                         std::string_view what) const;
  void check_count(std::size_t count, std::int64_t limit, std::size_t line,
                   std::string_view noun) const;
  [[nodiscard]] double factor(const Fields& fields, Field field);
  [[nodiscard]] double plausible_pmd(const Fields& fields, double pmd);
  [[nodiscard]] std::optional<Position> point_of(const Fields& fields);
  [[nodiscard]] std::vector<Km> huts_of(const Fields& fields);
  void read_fiber_terms(const Fields& fields, Link& link) const;

  ReadOptions options_;
  Diagnostics& diagnostics_;
  std::vector<std::string> parts_;
  std::size_t part_ = 0;
  std::vector<Tally> tallies_;
  std::unordered_map<std::string, std::string> first_spellings_;  ///< Of nodes, by key.
  std::unordered_map<std::string, std::uint32_t> matrix_names_;
  PerField<std::set<std::string>> explained_;  ///< Headings whose unit has been reported.
};

/// Builds the network: drops self-loops, pairs one-way links, makes names unique, and decides
/// whether coordinates are degrees.
Import normalise(Records records);

}  // namespace wdmplan::formats
