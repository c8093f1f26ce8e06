#include "engine/exact/solver.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>

#include "engine/support/input_error.hpp"

namespace wdmplan {
namespace {

namespace fs = std::filesystem;

std::optional<fs::path> locate(const Solver& solver) {
  if (const char* setting = std::getenv(solver.variable); setting != nullptr && *setting != '\0') {
    std::error_code unreadable;
    if (fs::is_regular_file(setting, unreadable)) return fs::absolute(setting);
    if (auto found = solver.find_in(fs::absolute(setting))) return found;
    throw InputError(solver.variable, fmt::format("{} is not at {}; {}", solver.title,
                                                  in_quotes(setting), solver.how_to_install));
  }
  const char* path = std::getenv("PATH");
  for (const std::string_view folder : split_at(path != nullptr ? path : "", ":")) {
    if (auto found = solver.find_in(fs::absolute(folder))) return found;
  }
  return std::nullopt;
}

}  // namespace

std::span<const Solver> solvers() {
  static const std::array kSolvers{highs_solver(), cplex_solver(), cbc_solver()};
  return kSolvers;
}

InstalledSolver find_solver(const std::optional<std::string>& name) {
  std::string advice;
  for (const Solver& solver : solvers()) {
    if (name && solver.name != *name) continue;
    if (auto location = locate(solver)) {
      if (solver.check_installation != nullptr) solver.check_installation();
      return {&solver, std::move(*location)};
    }
    advice +=
        fmt::format("{}{} is not on PATH: {}, or set {} to where it is.", advice.empty() ? "" : " ",
                    solver.title, solver.how_to_install, solver.variable);
  }
  throw InputError(name ? advice : "`exact` needs a solver. " + advice);
}

std::optional<fs::path> if_executable(const fs::path& file) {
  std::error_code unreadable;
  if (!fs::is_regular_file(file, unreadable) || access(file.c_str(), X_OK) != 0)
    return std::nullopt;
  return file;
}

}  // namespace wdmplan
