#include "engine/formats/sheet_choice.hpp"

#include <fmt/core.h>

#include <tuple>
#include <unordered_set>

#include "engine/formats/phrase.hpp"
#include "engine/formats/spare_columns.hpp"
#include "engine/formats/table_rows.hpp"

namespace wdmplan::formats {
namespace {

/// How the sheets of one use are called.
struct SheetTitles {
  Table::Kind kind;
  std::string_view noun;
  std::string_view starts;  ///< A title that starts with one of these states the sheet's use.
  std::string_view hints;   ///< Further words that only suggest it, anywhere in a title.
};

constexpr auto kSheetTitles = std::to_array<SheetTitles>({
    {Table::Kind::nodes, "nodes", " node site ", " location pops cities "},
    {Table::Kind::links, "links", " link edge fiber fibre span ", " route segment topology "},
    {Table::Kind::demands, "demands", " demand traffic service ",
     " circuit forecast order request "},
});

const SheetTitles& titles_for(SheetUse use) {
  return kSheetTitles.at(static_cast<std::size_t>(use));
}

enum class TitleFit { none, hints, starts, exact };

TitleFit fit_of(const std::string& title, SheetUse use) {
  const SheetTitles& titles = titles_for(use);
  const std::string letters = squashed(title);
  for (const std::string_view word : split_at(titles.starts, " ")) {
    if (!letters.starts_with(word)) continue;
    return letters == word || letters.substr(word.size()) == "s" ? TitleFit::exact
                                                                 : TitleFit::starts;
  }
  const Phrase phrase(title);
  return phrase.has_stem(titles.starts) || phrase.has_stem(titles.hints) ? TitleFit::hints
                                                                         : TitleFit::none;
}

constexpr std::array kUsesInOrder{SheetUse::links, SheetUse::nodes, SheetUse::demands};

/// Tests whether a matrix may hold traffic: a matrix of distances, say, has the same form.
bool may_be_traffic(const Table& matrix) {
  const std::string words = squashed(matrix.sheet.title + matrix.header[matrix.label_column]);
  return std::ranges::none_of(
      std::array{"dist", "km", "miles", "length", "latency", "delay", "cost"},
      [&](const char* word) { return words.find(word) != words.npos; });
}

/// Tests whether the columns of a table with two ends suggest the use, short of proving it.
bool leans_to(const Table& table, SheetUse use) {
  const bool has_traffic = table.has(Field::amount) || table.has(Field::rate);
  if (use == SheetUse::links)
    return table.has(Field::km) &&
           (!has_traffic || (table.surely_has(Field::km) && !table.surely_has(Field::amount)));
  return !table.has(Field::km) &&
         (has_traffic || (!table.has(Field::id) && find_service_ids(table)));
}

/// The reasons to take a sheet for a use, from the weakest up.
enum class Claim { none, has_ends, suggested, by_columns, by_title, by_options };

/// One sheet, as it would be read for one use.
struct SheetReading {
  const Sheet* sheet = nullptr;
  std::optional<Table> table;
  TitleFit title = TitleFit::none;
  Claim claim = Claim::none;

  [[nodiscard]] auto rank() const {
    return std::tuple(claim, table && table->kind == Table::Kind::nodes && table->has(Field::lat),
                      title);
  }
};

class SheetChooser {
 public:
  SheetChooser(const std::vector<Sheet>& sheets, Records& records)
      : sheets_(sheets),
        records_(records),
        options_(records.options()),
        asked_(options_.role == Role::network ? SheetUse::links : SheetUse::demands) {}

  ChosenSheets choose() && {
    check_titles();
    for (const SheetUse use : kUsesInOrder) {
      if (!is_wanted(use)) continue;
      std::vector<SheetReading>& readings = readings_[use];
      for (const Sheet& sheet : sheets_) {
        if (is_open_to(sheet, use)) readings.push_back(read_as(sheet, use));
      }
      choose_among(readings, use);
      if (!chosen(asked_)) return {};
    }
    report_the_rest();
    return std::move(chosen_);
  }

 private:
  std::optional<Table>& chosen(SheetUse use) {
    return use == SheetUse::nodes   ? chosen_.nodes
           : use == SheetUse::links ? chosen_.links
                                    : chosen_.demands;
  }

  [[nodiscard]] bool is_wanted(SheetUse use) const {
    if (asked_ == SheetUse::demands) return use == asked_;
    return use != SheetUse::demands || options_.own_demands;
  }

  /// Returns the use that the options give a sheet, if any.
  [[nodiscard]] std::optional<SheetUse> stated_use(const Sheet& sheet) const {
    if (!sheet.title.empty() && sheet.title == options_.sheet) return asked_;
    if (!sheet.title.empty() && options_.own_demands && sheet.title == options_.own_demands->title)
      return SheetUse::demands;
    const SheetOptions* own = options_.find_sheet(sheet.title);
    return own == nullptr ? std::nullopt : own->use;
  }

  [[nodiscard]] bool is_open_to(const Sheet& sheet, SheetUse use) const {
    if (options_.own_demands && sheet.title == options_.own_demands->title &&
        use == SheetUse::demands)
      return true;
    return !settled_.contains(&sheet) && stated_use(sheet).value_or(use) == use;
  }

  void check_titles() const {
    Words titles;
    for (const Sheet& sheet : sheets_) titles.emplace_back(sheet.title);
    const auto check = [&](const std::string& title) {
      if (!title.empty() && std::ranges::count(titles, title) == 0)
        records_.fail(0, "there is no sheet " + in_quotes(title) + "; " + suggest(title, titles));
    };
    check(options_.sheet);
    if (options_.own_demands) check(options_.own_demands->title);
    for (const SheetOptions& sheet : options_.sheets) check(sheet.title);
  }

  static Role role_for(SheetUse use) {
    return use == SheetUse::demands ? Role::demands : Role::network;
  }

  SheetReading read_as(const Sheet& sheet, SheetUse use) {
    SheetReading reading{.sheet = &sheet, .title = fit_of(sheet.title, use)};
    const bool is_stated = stated_use(sheet).has_value();
    const bool expects_nodes =
        use == SheetUse::nodes && (is_stated || reading.title >= TitleFit::starts);
    reading.table =
        find_table(sheet, options_.for_sheet(sheet.title, role_for(use)), expects_nodes);
    if (!reading.table && use != asked_ &&
        (options_.columns[Field::from] || options_.columns[Field::to])) {
      // The names given for the links' ends need not be those of the other sheets.
      ReadOptions options = options_;
      options.columns[Field::from] = options.columns[Field::to] = std::nullopt;
      reading.table =
          find_table(sheet, options.for_sheet(sheet.title, role_for(use)), expects_nodes);
    }
    if (reading.table && !can_serve(*reading.table, use)) {
      if (!is_stated) return {.sheet = &sheet};
      reading.table.reset();
    }
    if (is_stated && !reading.table) throw InputError(sheet.place, lack_of(sheet, use));
    if (reading.table)
      reading.claim = is_stated ? Claim::by_options : claim_of(*reading.table, reading.title, use);
    return reading;
  }

  static bool can_serve(const Table& table, SheetUse use) {
    if (table.kind == Table::Kind::matrix) return use == SheetUse::demands;
    return (table.kind == Table::Kind::nodes) == (use == SheetUse::nodes);
  }

  Claim claim_of(const Table& table, TitleFit title, SheetUse use) {
    const bool is_matrix = table.kind == Table::Kind::matrix;
    const bool is_of_kind = is_matrix || table.kind == titles_for(use).kind;
    const bool is_titled_otherwise = std::ranges::any_of(kUsesInOrder, [&](SheetUse other) {
      return other != use && fit_of(table.sheet.title, other) >= TitleFit::starts;
    });
    if (is_titled_otherwise && (!is_of_kind || title == TitleFit::none)) return Claim::none;
    if (!is_of_kind && table.kind != Table::Kind::pairs)
      return title == TitleFit::exact && use == SheetUse::links ? Claim::suggested : Claim::none;
    const bool is_trusted = title >= (use == SheetUse::nodes ? TitleFit::exact : TitleFit::starts);
    if (use != asked_ && !is_trusted && !names_a_node(table)) return Claim::none;
    if (title >= TitleFit::starts) return Claim::by_title;
    if (is_matrix && !may_be_traffic(table)) return Claim::none;
    if (is_of_kind) return Claim::by_columns;
    if (leans_to(table, use) || (title == TitleFit::hints && use != asked_))
      return Claim::suggested;
    return Claim::has_ends;
  }

  /// Tests whether a table's first rows name any node of the links, as an unrelated table does not.
  bool names_a_node(const Table& table) {
    if (!chosen_.links) return true;
    if (node_names_.empty()) add_names(*chosen_.links);
    if (chosen_.nodes && !std::exchange(has_listed_names_, true)) add_names(*chosen_.nodes);
    const auto is_node = [this](std::string_view name) {
      return node_names_.contains(squashed(name));
    };
    if (table.kind == Table::Kind::matrix) return std::ranges::any_of(table.header, is_node);
    bool is_found = false;
    for_each_data_row(table, [&](const TableRow& row) {
      is_found = std::ranges::any_of(names_in(table, row), is_node);
      return !is_found;
    });
    return is_found;
  }

  static Words names_in(const Table& table, const TableRow& row) {
    const bool is_nodes = table.kind == Table::Kind::nodes;
    Words names;
    for (const Field field :
         {is_nodes ? Field::id : Field::from, is_nodes ? Field::label : Field::to}) {
      if (table.has(field)) names.push_back(cell_at(row.cells, table.columns[field]->index));
    }
    return names;
  }

  void add_names(const Table& table) {
    for_each_data_row(table, [&](const TableRow& row) {
      for (const std::string_view name : names_in(table, row)) node_names_.insert(squashed(name));
      return true;
    });
    node_names_.erase("");
  }

  void choose_among(const std::vector<SheetReading>& readings, SheetUse use) {
    const SheetReading* best = nullptr;
    const SheetReading* rival = nullptr;
    for (const SheetReading& reading : readings) {
      if (reading.claim < (use == asked_ ? Claim::has_ends : Claim::suggested) ||
          (reading.sheet->is_hidden && reading.claim != Claim::by_options))
        continue;
      if (best == nullptr || reading.rank() > best->rank()) {
        best = &reading;
        rival = nullptr;
      } else if (rival == nullptr &&
                 (reading.rank() == best->rank() || reading.claim == Claim::by_options)) {
        rival = &reading;
      }
    }
    if (use == asked_) check_for_broken_header(readings, best);
    if (best == nullptr) return;
    if (rival != nullptr) {
      // The network can be used without its own demands, so doubt about them is only a warning.
      if (use != asked_ && use == SheetUse::demands && best->claim != Claim::by_options) return;
      records_.fail(0, fmt::format("the sheets {} and {} hold the same kind of table; {}",
                                   in_quotes(best->sheet->title), in_quotes(rival->sheet->title),
                                   how_to_choose(use)));
    }
    Table& table = chosen(use).emplace(*best->table);
    settled_.insert(best->sheet);
    if (best->claim == Claim::by_options) stated_.insert(use);
    if (table.kind != Table::Kind::matrix) {
      table.kind = titles_for(use).kind;
    } else if (use != asked_ && best->claim < Claim::by_title) {
      records_.enter(table.sheet.place);
      records_.warn(records_.location(0),
                    "this matrix is taken as the traffic; if it is, call the sheet Demands");
      records_.enter(file_);
    }
  }

  /// Refuses to read another sheet in place of one that is evidently meant, but has a bad header.
  void check_for_broken_header(const std::vector<SheetReading>& readings,
                               const SheetReading* best) const {
    if (best != nullptr && best->claim >= Claim::by_title) return;
    for (const SheetReading& reading : readings) {
      if (reading.table || reading.title < TitleFit::starts || reading.sheet->is_hidden) continue;
      const bool is_exact = reading.title == TitleFit::exact;
      const bool has_part = has_part_of_header(*reading.sheet, asked_);
      const bool is_other_weak = best != nullptr && best->claim == Claim::has_ends;
      if (best == nullptr || (is_exact && has_part) || (is_other_weak && (is_exact || has_part)))
        throw InputError(reading.sheet->place, lack_of(*reading.sheet, asked_));
    }
  }

  [[nodiscard]] Table header_of(const Sheet& sheet, SheetUse use) const {
    return nearest_header(sheet, options_.for_sheet(sheet.title, role_for(use)));
  }

  [[nodiscard]] bool has_part_of_header(const Sheet& sheet, SheetUse use) const {
    const Table header = header_of(sheet, use);
    if (use == SheetUse::nodes) return header.has(Field::lat);
    return header.surely_has(Field::from) || header.surely_has(Field::to) ||
           header.surely_has(use == SheetUse::links ? Field::km : Field::amount);
  }

  /// Returns what a sheet's header lacks for a use, and the cure.
  [[nodiscard]] std::string lack_of(const Sheet& sheet, SheetUse use) const {
    const Table table = header_of(sheet, use);
    Words header(table.header.begin(), table.header.end());
    std::erase(header, "");
    if (header.empty()) return "the sheet is empty";
    const std::string_view missing = use == SheetUse::nodes   ? "`id`"
                                     : table.has(Field::from) ? "`to`"
                                     : table.has(Field::to)   ? "`from`"
                                                              : "`from` or `to`";
    return fmt::format(
        "its header ({}) has no column for {}; rename one, or name it in `{}.sheets.{}.columns`",
        listed(header, 6), missing, asked_ == SheetUse::links ? "network" : "demands", sheet.title);
  }

  static std::string how_to_choose(SheetUse use) {
    if (use == SheetUse::nodes) return "choose one with `network.sheets.TITLE.as: nodes`";
    return fmt::format("choose one with `sheet` under `{}`",
                       use == SheetUse::links ? "network" : "demands");
  }

  /// Tests whether the user may think that a sheet is read.
  bool is_missed(const SheetReading& reading, SheetUse use) {
    if (!reading.table) {
      return !reading.sheet->is_hidden && reading.title != TitleFit::none &&
             ((!chosen(use) && (reading.title >= TitleFit::starts || use == SheetUse::demands)) ||
              has_part_of_header(*reading.sheet, use));
    }
    if (reading.sheet->is_hidden && chosen(use)) return false;
    // GNPy's sheets of equipment have two ends, and nothing to do with links or traffic.
    if (is_among(squashed(reading.sheet->title), " eqpt roadms ")) return false;
    if (reading.claim == Claim::none) return reading.title == TitleFit::exact;
    if (reading.claim == Claim::has_ends && use == SheetUse::links) return false;
    return names_a_node(*reading.table);
  }

  void report_the_rest() {
    for (const SheetUse use : kUsesInOrder) {
      if (stated_.contains(use)) continue;
      std::vector<std::string> missed;
      for (const SheetReading& reading : readings_[use]) {
        if (settled_.contains(reading.sheet) || !is_missed(reading, use)) continue;
        settled_.insert(reading.sheet);
        const std::string title = in_quotes(reading.sheet->title);
        if (reading.table) {
          missed.push_back(title + (reading.sheet->is_hidden ? " (hidden)" : ""));
        } else {
          records_.warn(records_.location(0), fmt::format("the sheet {} is not used: {}", title,
                                                          lack_of(*reading.sheet, use)));
        }
      }
      if (!missed.empty()) warn_of(missed, use);
    }
    Words titles;
    for (const Sheet& sheet : sheets_) {
      if (!settled_.contains(&sheet)) titles.emplace_back(sheet.title);
    }
    if (asked_ == SheetUse::links && !titles.empty())
      records_.assume("sheets not used: " + listed(titles));
  }

  void warn_of(const std::vector<std::string>& titles, SheetUse use) {
    const bool is_one = titles.size() == 1;
    const std::optional<Table>& used = chosen(use);
    records_.warn(
        records_.location(0),
        fmt::format("the {} {} may hold {}, but {} not used{}; {}", is_one ? "sheet" : "sheets",
                    listed(Words(titles.begin(), titles.end())), titles_for(use).noun,
                    is_one ? "is" : "are",
                    used ? ", as " + in_quotes(used->sheet.title) + " is" : "",
                    how_to_choose(use)));
  }

  const std::vector<Sheet>& sheets_;
  Records& records_;
  const ReadOptions& options_;
  const std::string file_ = records_.name();
  SheetUse asked_;  ///< The links of a network, or the demands of a file of demands.
  std::map<SheetUse, std::vector<SheetReading>> readings_;
  ChosenSheets chosen_;
  std::set<const Sheet*> settled_;              ///< Those that are read, or have been warned of.
  std::set<SheetUse> stated_;                   ///< The uses for which the options name the sheet.
  std::unordered_set<std::string> node_names_;  ///< As by `squashed`.
  bool has_listed_names_ = false;
};

}  // namespace

ChosenSheets choose_sheets(const std::vector<Sheet>& sheets, Records& records) {
  return SheetChooser(sheets, records).choose();
}

}  // namespace wdmplan::formats
