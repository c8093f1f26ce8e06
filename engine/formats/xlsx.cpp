// Reads Office Open XML workbooks (ECMA-376), which are zip files of XML parts. A cell is read as
// its saved value; formulas are not evaluated.

#include <fmt/core.h>
#include <zip.h>

#include <deque>
#include <map>
#include <memory>
#include <utility>

#include "engine/formats/cells.hpp"
#include "engine/formats/fields.hpp"
#include "engine/formats/number_format.hpp"
#include "engine/formats/sheet.hpp"
#include "engine/formats/xml.hpp"
#include "engine/support/input_error.hpp"
#include "engine/support/limits.hpp"
#include "engine/support/number.hpp"
#include "engine/support/wording.hpp"

namespace wdmplan::formats {
namespace {

using xml::Element;

class Archive {
 public:
  Archive(std::string_view bytes, std::string name) : name_(std::move(name)) {
    zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
    if (source != nullptr) zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (!zip_) {
      zip_source_free(source);
      throw InputError(name_, "this zip file is damaged or cut short");
    }
    check_size();
  }

  [[nodiscard]] bool has(const std::string& part) const {
    return zip_name_locate(zip_.get(), part.c_str(), ZIP_FL_NOCASE) >= 0;
  }

  void parse(
      const std::string& part, const xml::Visit& visit,
      const std::function<bool()>& is_done = [] { return false; }) const {
    read(part, [&](const xml::Source& source) {
      xml::parse(source, fmt::format("{} ({})", name_, part), visit, is_done);
    });
  }

  /// Searches a part's bytes, which is many times as fast as parsing them.
  [[nodiscard]] bool contains(const std::string& part, std::string_view text) const {
    bool is_found = false;
    read(part, [&](const xml::Source& source) {
      std::string window;
      for (std::string_view piece; !is_found && !(piece = source()).empty();) {
        window.erase(0, window.size() - std::min(window.size(), text.size()));
        is_found = window.append(piece).find(text) != window.npos;
      }
    });
    return is_found;
  }

 private:
  void read(const std::string& part, const std::function<void(const xml::Source&)>& use) const {
    const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
        zip_fopen(zip_.get(), part.c_str(), ZIP_FL_NOCASE), zip_fclose);
    zip_stat_t stated{};
    if (!file || zip_stat(zip_.get(), part.c_str(), ZIP_FL_NOCASE, &stated) != 0) fail(part);
    std::string block(std::size_t{1} << 16, 0);
    use([&] {
      const zip_int64_t size = zip_fread(file.get(), block.data(), block.size());
      if (size < 0 || std::cmp_greater(size, stated.size)) fail(part);
      stated.size -= size;
      return std::string_view(block).substr(0, size);
    });
  }

  void check_size() const {
    double bytes = 0;
    for (zip_int64_t i = zip_get_num_entries(zip_.get(), 0); i-- > 0;) {
      zip_stat_t entry{};
      if (zip_stat_index(zip_.get(), i, 0, &entry) == 0) bytes += static_cast<double>(entry.size);
    }
    if (bytes > limits::kUnzippedBytes)
      throw InputError(name_,
                       fmt::format("unzips to more than {} MiB", limits::kUnzippedBytes >> 20));
  }

  [[noreturn]] void fail(const std::string& part) const {
    throw InputError(name_, fmt::format("its part {} is missing or damaged", in_quotes(part)));
  }

  std::string name_;
  std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
};

struct Workbook {
  Archive archive;
  std::vector<std::string> strings;
  std::vector<NumberFormat> formats;  ///< By a cell's style.
};

/// Returns the column of a reference such as "AB12", counted from 1, or 0 if it has none.
std::size_t column_in(std::string_view reference) {
  std::size_t column = 0;
  for (const char letter : reference.substr(0, 4)) {
    if (letter >= 'A' && letter <= 'Z') column = 26 * column + (letter - 'A' + 1);
  }
  return column;
}

std::size_t row_in(std::string_view reference) {
  reference.remove_prefix(std::min(reference.find_first_of("123456789"), reference.size()));
  return parse_integer(reference).value_or(0);
}

/// Tests whether an element is the visible text of a string, and not a phonetic guide.
bool is_text(const Element& element) {
  return element.name == "t" && !element.is("t", "rPh");
}

class RowReader {
 public:
  RowReader(const Workbook& book, const std::string& name, const Sheet::Visit& visit)
      : book_(book), name_(name), visit_(visit) {}

  void read(const std::string& part) {
    book_.archive.parse(
        part, [this](const Element& element) { take(element); }, [this] { return is_done_; });
  }

 private:
  static constexpr std::size_t kColumns = 16'384;

  void take(const Element& element) {
    if (element.is("v", "c") || is_text(element)) {
      value_ += element.text;
    } else if (element.is("f", "c")) {
      has_formula_ = true;
    } else if (element.is("c", "row")) {
      end_cell(element);
    } else if (element.name == "row") {
      row_ = number_of(element);
      if (!cells_.empty()) is_done_ = !visit_(row_, cells_);
      cells_.clear();
      texts_.clear();
      column_ = 0;
    }
  }

  [[nodiscard]] std::size_t number_of(const Element& row) const {
    const std::int64_t number = parse_integer(row["r"]).value_or(0);
    return number > 0 ? number : row_ + 1;
  }

  [[nodiscard]] std::string shown_value(const Element& cell) const {
    const auto style = static_cast<std::size_t>(parse_integer(cell["s"]).value_or(0));
    const bool is_number = cell["t"].empty() || cell["t"] == "n";
    return is_number && style < book_.formats.size() ? book_.formats[style].show(value_) : value_;
  }

  void end_cell(const Element& cell) {
    const auto fail = [&](const std::string& cause) {
      throw InputError(place(name_, number_of(*cell.parent)), cause);
    };
    const std::size_t column = column_in(cell["r"]);
    column_ = column > 0 ? column : column_ + 1;
    if (column_ > kColumns) fail("a cell lies beyond the last column of a sheet");

    std::string_view text;
    if (cell["t"] == "s" && !value_.empty()) {
      const std::int64_t index = parse_integer(value_).value_or(-1);
      if (index < 0 || index >= std::ssize(book_.strings))
        fail("a cell's text is missing from the file");
      text = book_.strings[index];
    } else if (cell["t"] == "d") {
      text = kDateCell;
    } else if (!value_.empty()) {
      text = trimmed(texts_.emplace_back(shown_value(cell)));
    } else if (has_formula_ && cell["t"] != "str") {
      text = kUnsavedFormula;
    }
    value_.clear();
    has_formula_ = false;
    if (text.empty()) return;
    cells_.resize(std::max(cells_.size(), column_));
    cells_[column_ - 1] = text;
  }

  const Workbook& book_;
  const std::string& name_;
  const Sheet::Visit& visit_;
  std::size_t row_ = 0;
  std::size_t column_ = 0;  ///< Counted from 1.
  std::string value_;
  bool has_formula_ = false;
  bool is_done_ = false;
  Words cells_;
  std::deque<std::string> texts_;
};

void read_strings(const std::string& part, Workbook& book) {
  std::string text;
  book.archive.parse(part, [&](const Element& element) {
    if (is_text(element)) text += element.text;
    if (element.name != "si") return;
    book.strings.emplace_back(trimmed(text));
    text.clear();
  });
}

void read_formats(const std::string& part, Workbook& book) {
  std::map<std::string, NumberFormat, std::less<>> custom;
  book.archive.parse(part, [&](const Element& element) {
    const std::string_view id = element["numFmtId"];
    if (element.is("numFmt", "numFmts"))
      custom.emplace(id, NumberFormat::of(id, element["formatCode"]));
    if (!element.is("xf", "cellXfs")) return;
    const auto known = custom.find(id);
    book.formats.push_back(known == custom.end() ? NumberFormat::of(id, "") : known->second);
  });
}

std::vector<CellRange> read_merged_ranges(const std::string& part, const Archive& archive) {
  std::vector<CellRange> ranges;
  if (!archive.contains(part, "mergeCell")) return ranges;
  archive.parse(part, [&](const Element& element) {
    if (element.name != "mergeCell") return;
    const Words corners = split_at(element["ref"], ":");
    if (corners.size() != 2) return;
    const std::size_t left = column_in(corners[0]);
    const std::size_t right = column_in(corners[1]);
    if (left > 0 && left <= right)
      ranges.push_back({row_in(corners[0]), row_in(corners[1]), left - 1, right - 1});
  });
  return ranges;
}

}  // namespace

std::vector<Sheet> open_workbook(std::string_view bytes, const std::string& name) {
  const auto book = std::make_shared<Workbook>(Workbook{{bytes, name}});
  if (!book->archive.has("xl/workbook.xml"))
    throw InputError(name, "this zip file is no .xlsx workbook; unpack it, or save it as .xlsx");

  std::map<std::string, std::string, std::less<>> parts;
  std::string strings;
  std::string styles;
  book->archive.parse("xl/_rels/workbook.xml.rels", [&](const Element& relation) {
    const std::string target(relation["Target"]);
    const std::string part = target.starts_with('/') ? target.substr(1) : "xl/" + target;
    if (relation["Type"].ends_with("/sharedStrings")) strings = part;
    if (relation["Type"].ends_with("/styles")) styles = part;
    if (relation["Type"].ends_with("/worksheet")) parts[std::string(relation["Id"])] = part;
  });
  if (!strings.empty() && book->archive.has(strings)) read_strings(strings, *book);
  if (!styles.empty() && book->archive.has(styles)) read_formats(styles, *book);

  std::vector<Sheet> sheets;
  book->archive.parse("xl/workbook.xml", [&](const Element& sheet) {
    const auto part = parts.find(sheet["id"]);
    if (sheet.name != "sheet" || part == parts.end()) return;
    const std::string where = fmt::format("{}[{}]", name, sheet["name"]);
    sheets.push_back(
        {.place = where,
         .title = std::string(sheet["name"]),
         .is_hidden = !sheet["state"].empty() && sheet["state"] != "visible",
         .for_each_row =
             [book, where, path = part->second](const Sheet::Visit& visit) {
               RowReader(*book, where, visit).read(path);
             },
         .merged_ranges =
             [book, path = part->second] { return read_merged_ranges(path, book->archive); }});
    parts.erase(part);
  });
  return sheets;
}

}  // namespace wdmplan::formats
