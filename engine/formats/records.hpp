#pragma once

#include <map>
#include <set>
#include <unordered_map>
#include <utility>

#include "engine/formats/import.hpp"
#include "engine/formats/options.hpp"

namespace wdmplan::formats {

/// A line of one of the files or sheets that records come from.
struct Spot {
  std::size_t part = 0;
  std::size_t line = 0;
};

struct NodeRecord {
  Spot spot;
  std::string key;    ///< What links and demands call it.
  std::string label;  ///< What people call it, or empty.
  std::optional<Position> point;
};

struct LinkRecord {
  Spot spot;
  std::string from;
  std::string to;
  Link link;  ///< Without its ends. Its name may be empty, or repeat another.
};

enum class Direction {
  both_ways,
  one_way,
  by_majority,  ///< One-way if nearly every link has an opposite twin.
};

/// What a reader finds in a file, as the file has it. Numbers and limits are checked here, for
/// every format; `normalise` then makes a network of it.
class Records {
 public:
  Records(std::string name, ReadOptions options, Diagnostics& diagnostics);

  [[nodiscard]] const ReadOptions& options() const { return options_; }
  [[nodiscard]] const std::string& name() const { return parts_[part_]; }
  /// Further records come from this file or sheet.
  void enter(std::string name);
  [[nodiscard]] Spot spot(std::size_t line) const { return {part_, line}; }
  [[nodiscard]] std::string place(Spot spot) const;

  [[noreturn]] void fail(Spot spot, const std::string& cause) const;
  [[noreturn]] void fail(std::size_t line, const std::string& cause) const;
  void warn(Spot spot, std::string_view text);
  void assume(std::string_view text);

  /// Throws InputError, which calls the number `what`, unless it is from 0 to `most`.
  [[nodiscard]] double number(std::string_view text, std::size_t line, std::string_view what,
                              double most) const;
  /// Throws InputError if a file that has so many rows must pass the limit on its role's records.
  void expect_rows(std::size_t count) const;

  /// Puts an attribute of a graph's node or edge in the field that its name stands for, if any.
  void offer(Fields& fields, std::string_view name, std::string_view text);

  void add_node(const Fields& fields);
  void add_link(const Fields& fields);
  void add_link(LinkRecord record);
  void add_demand(const Fields& fields);
  /// An edge of a graph is a link, or under `demands` a demand if it has an amount.
  void add_edge(const Fields& fields);

  std::vector<NodeRecord> nodes;  ///< If there are none, the links' ends are the nodes.
  std::vector<LinkRecord> links;
  std::vector<std::pair<std::string, std::string>> aliases;  ///< A name, and its node's key.
  Matrix matrix;
  Direction direction = Direction::both_ways;
  Coordinates coordinates = Coordinates::unstated;

 private:
  void check_name(std::string_view name, std::size_t line, std::string_view what) const;
  void check_count(std::size_t count, std::int64_t limit, std::size_t line,
                   std::string_view noun) const;
  [[nodiscard]] double factor(const Fields& fields, Field field);
  [[nodiscard]] std::optional<Position> point_of(const Fields& fields);
  [[nodiscard]] std::vector<Km> huts_of(const Fields& fields);
  std::uint32_t matrix_name(const Fields& fields, Field end);

  ReadOptions options_;
  Diagnostics& diagnostics_;
  std::vector<std::string> parts_;
  std::size_t part_ = 0;
  bool has_two_lengths_ = false;
  std::map<std::string, std::optional<Heading>, std::less<>> attributes_;
  std::unordered_map<std::string, std::uint32_t> matrix_names_;
  PerField<std::set<std::string>> explained_;  ///< Headings whose reading has been remarked on.
};

/// Drops self-loops, pairs one-way links, makes names unique, and settles what coordinates mean.
Import normalise(Records records);

}  // namespace wdmplan::formats
