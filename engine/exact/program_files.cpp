#include "engine/exact/program_files.hpp"

#include <fmt/format.h>

#include <array>
#include <numeric>
#include <ostream>
#include <utility>

namespace wdmplan {
namespace {

using Term = IntegerProgram::Term;

/// Formats into a buffer, which is several times as fast as a stream.
class Printer {
 public:
  explicit Printer(std::ostream& out) : out_(out) {}

  template <class... Arguments>
  void operator()(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
    constexpr std::size_t kBufferSize = 1 << 16;
    fmt::format_to(fmt::appender(buffer_), format, std::forward<Arguments>(arguments)...);
    if (buffer_.size() >= kBufferSize) flush();
  }

  void flush() {
    out_.write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
    buffer_.clear();
  }

 private:
  std::ostream& out_;
  fmt::memory_buffer buffer_;
};

/// Prints a sum over several lines, since some readers limit the length of a line.
void print_sum(Printer& print, const IntegerProgram& program, std::span<const Term> terms) {
  constexpr std::size_t kTermsPerLine = 6;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i > 0 && i % kTermsPerLine == 0) print("\n   ");
    print(" {}", terms[i].factor < 0 ? '-' : '+');
    if (std::abs(terms[i].factor) != 1) print(" {}", std::abs(terms[i].factor));
    print(" {}", program.variables()[terms[i].variable].name);
  }
}

/// The program's terms, column by column.
class Columns {
 public:
  struct Entry {
    const IntegerProgram::Row* row;
    double factor;
  };

  explicit Columns(const IntegerProgram& program)
      : starts_(program.variables().size() + 1), entries_(program.term_count()) {
    for (const IntegerProgram::Row& row : program.rows()) {
      for (const Term term : program.terms(row)) ++starts_[term.variable.index() + 1];
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    std::vector<std::size_t> next = starts_;
    for (const IntegerProgram::Row& row : program.rows()) {
      for (const Term term : program.terms(row)) {
        entries_[next[term.variable.index()]++] = {&row, term.factor};
      }
    }
  }

  std::span<const Entry> operator[](VariableId id) const {
    return std::span(entries_).first(starts_[id.index() + 1]).subspan(starts_[id.index()]);
  }

 private:
  std::vector<std::size_t> starts_;
  std::vector<Entry> entries_;
};

}  // namespace

void write_lp(std::ostream& out, const IntegerProgram& program) {
  constexpr std::array kSenses{"<=", ">=", "="};
  const auto& variables = program.variables();
  Printer print(out);

  IntegerProgram::Sum objective;
  for (const VariableId id : variables.ids()) {
    if (variables[id].cost != 0 || id == IntegerProgram::kOne)
      objective.push_back({id, variables[id].cost});
  }
  print("Minimize\n cost:");
  print_sum(print, program, objective);
  print("\nSubject To\n");
  for (const IntegerProgram::Row& row : program.rows()) {
    print(" {}:", row.name);
    print_sum(print, program, program.terms(row));
    print(" {} {}\n", kSenses[static_cast<std::size_t>(row.sense)], row.limit);
  }
  print("Bounds\n");
  for (const auto& variable : variables)
    print(" {} <= {} <= {}\n", variable.lower, variable.name, variable.upper);
  print("Generals\n");
  for (const auto& variable : variables) {
    if (variable.is_whole) print(" {}\n", variable.name);
  }
  print("End\n");
  print.flush();
}

void write_mps(std::ostream& out, const IntegerProgram& program) {
  constexpr std::array kSenses{'L', 'G', 'E'};
  const auto& variables = program.variables();
  Printer print(out);

  // CBC needs the word FREE to read free-form MPS.
  print("NAME wdmplan FREE\nROWS\n N cost\n");
  for (const IntegerProgram::Row& row : program.rows()) {
    print(" {} {}\n", kSenses[static_cast<std::size_t>(row.sense)], row.name);
  }
  print("COLUMNS\n first 'MARKER' 'INTORG'\n");
  const Columns columns(program);
  bool is_among_whole = true;
  for (const VariableId id : variables.ids()) {
    const auto& [name, lower, upper, cost, is_whole] = variables[id];
    if (std::exchange(is_among_whole, is_whole) != is_whole)
      print(" mark{} 'MARKER' '{}'\n", id.index(), is_whole ? "INTORG" : "INTEND");
    if (cost != 0 || columns[id].empty()) print(" {} cost {}\n", name, cost);
    for (const auto& entry : columns[id]) print(" {} {} {}\n", name, entry.row->name, entry.factor);
  }
  if (is_among_whole) print(" last 'MARKER' 'INTEND'\n");
  print("RHS\n");
  for (const IntegerProgram::Row& row : program.rows()) {
    if (row.limit != 0) print(" rhs {} {}\n", row.name, row.limit);
  }
  print("BOUNDS\n");
  for (const auto& [name, lower, upper, cost, is_whole] : variables) {
    if (lower != 0) print(" LO bounds {} {}\n", name, lower);
    print(" UP bounds {} {}\n", name, upper);
  }
  print("ENDATA\n");
  print.flush();
}

}  // namespace wdmplan
