// The backend for IBM ILOG CPLEX, which uses its callable library. The child process loads the
// library at run time, so the build needs no header and a crash ends only the child. CPLEX's
// default gap is 0.01%.

#include <dlfcn.h>
#include <fmt/ostream.h>
#include <unistd.h>

#include <csignal>
#include <fstream>
#include <utility>

#include "engine/exact/solver.hpp"
#include "engine/exact/solver_text.hpp"

namespace wdmplan {
namespace {

namespace fs = std::filesystem;

constexpr const char* kCplexSolution = "solution.txt";

// Numbers from the library's reference manual.
constexpr int kTimeLimit = 1039;
constexpr int kThreads = 1067;
constexpr int kRandomSeed = 1124;
constexpr int kAbsoluteGap = 2008;
constexpr int kRelativeGap = 2009;
constexpr int kStatusOptimal = 101;
constexpr int kStatusOptimalWithinGap = 102;
constexpr int kStatusInfeasible = 103;
constexpr int kStatusInfeasibleOrUnbounded = 119;
constexpr long long kGlobalProgress = 0x10;
constexpr int kInfoBestSolution = 3;
constexpr int kInfoBestBound = 4;

/// Both CPLEX Studio and the Python package put libcplexNNNN.so into a folder of programs.
std::optional<fs::path> find_cplex(const fs::path& folder) {
  std::error_code unreadable;
  const fs::path program = fs::canonical(folder / "cplex", unreadable);
  std::optional<fs::path> newest;
  for (const fs::path& place : {folder, program.parent_path()}) {
    for (const auto& entry : fs::directory_iterator(place, unreadable)) {
      const std::string name = entry.path().filename();
      const std::string_view stem = "libcplex";
      if (!name.starts_with(stem) || !name.ends_with(".so")) continue;
      if (name.find_first_not_of("0123456789", stem.size()) + 3 != name.size()) continue;
      if (!newest || newest->filename() < name) newest = entry.path();
    }
  }
  return newest;
}

void say(const std::string& line) {
  dprintf(STDOUT_FILENO, "%s\n", line.c_str());
}

volatile int stop_requested = 0;

class Session {
 public:
  explicit Session(const fs::path& library) : library_(dlopen(library.c_str(), RTLD_NOW)) {
    if (library_ == nullptr) throw std::runtime_error(dlerror());
    int error = 0;
    environment_ = call<void*>("CPXopenCPLEX", &error);
    check(error);
    problem_ = call<void*>("CPXcreateprob", environment_, &error, "wdmplan");
    check(error);
    check(on_problem("CPXreadcopyprob", SolverJob::kProgramFile, "MPS"));
  }

  void configure(const SolverJob& job) {
    check(call<int>("CPXsetdblparam", environment_, kAbsoluteGap, 0.0));
    check(call<int>("CPXsetdblparam", environment_, kRelativeGap, 0.0));
    check(call<int>("CPXsetintparam", environment_, kThreads, job.threads));
    check(call<int>("CPXsetintparam", environment_, kRandomSeed, job.seed));
    if (job.time_limit)
      check(call<int>("CPXsetdblparam", environment_, kTimeLimit, job.time_limit->count()));
    check(call<int>("CPXsetterminate", environment_, &stop_requested));
    std::signal(SIGINT, [](int /*signal*/) { stop_requested = 1; });
    check(on_problem("CPXcallbacksetfunc", kGlobalProgress, &report_progress, this));
  }

  /// Adds a MIP start. CPLEX numbers the columns in file order, which is the order of the
  /// variables.
  void start_from(const Values& values) {
    std::vector<int> columns;
    for (const VariableId id : values.ids()) columns.push_back(static_cast<int>(id.index()));
    const int first = 0;
    const int automatic_effort = 0;
    check(on_problem("CPXaddmipstarts", 1, static_cast<int>(values.size()), &first, columns.data(),
                     values.data(), &automatic_effort, static_cast<char**>(nullptr)));
  }

  void solve(const IntegerProgram& program) {
    check(on_problem("CPXmipopt"));
    if (double cost = 0; on_problem("CPXgetobjval", &cost) == 0) {
      Values values = program.least_values();
      check(on_problem("CPXgetx", values.data(), 0, static_cast<int>(values.size()) - 1));
      std::ofstream out(kCplexSolution);
      for (const VariableId id : values.ids()) {
        if (values[id] != 0) fmt::print(out, "{} {}\n", program.variables()[id].name, values[id]);
      }
      say(fmt::format("cost {}", cost));
    }
    if (double bound = 0; on_problem("CPXgetbestobjval", &bound) == 0)
      say(fmt::format("bound {}", bound));
    const int status = on_problem("CPXgetstat");
    if (status == kStatusOptimal || status == kStatusOptimalWithinGap) say("verdict optimal");
    // Every variable is bounded, so "infeasible or unbounded" means infeasible.
    if (status == kStatusInfeasible || status == kStatusInfeasibleOrUnbounded)
      say("verdict infeasible");
  }

 private:
  /// Calls a library function by name. The argument types must match those of the C function.
  template <class Result, class... Arguments>
  Result call(const char* name, Arguments... arguments) const {
    void* function = dlsym(library_, name);
    if (function == nullptr) throw std::runtime_error(fmt::format("the library has no {}", name));
    return reinterpret_cast<Result (*)(Arguments...)>(function)(arguments...);
  }
  template <class... Arguments>
  int on_problem(const char* name, Arguments... arguments) const {
    return call<int>(name, environment_, problem_, arguments...);
  }

  void check(int error) const {
    if (error == 0) return;
    std::string message(1024, '\0');
    call<const char*>("CPXgeterrorstring", environment_, error, message.data());
    message.resize(message.find_first_of(std::string_view("\n\0", 2)));
    throw std::runtime_error(message.empty() ? fmt::format("error {}", error) : message);
  }

  /// The progress callback. CPLEX never calls it from two threads at once.
  static int report_progress(void* context, long long /*occasion*/, Session* session) {
    double cost = 0;
    double bound = 0;
    if (session->call<int>("CPXcallbackgetinfodbl", context, kInfoBestSolution, &cost) != 0 ||
        session->call<int>("CPXcallbackgetinfodbl", context, kInfoBestBound, &bound) != 0) {
      return 0;
    }
    const std::string line = fmt::format("cost {} bound {}", cost, bound);
    if (std::exchange(session->last_progress_, line) != line) say(line);
    return 0;
  }

  void* library_;
  void* environment_ = nullptr;
  void* problem_ = nullptr;
  std::string last_progress_;
};

int run_cplex(const SolverJob& job) {
  try {
    Session session(job.location);
    session.configure(job);
    if (job.start) session.start_from(*job.start);
    session.solve(job.program);
    return 0;
  } catch (const std::runtime_error& error) {
    say(error.what());
    return 1;
  }
}

void read_cplex_log(const Words& words, SolverReport& report) {
  read_after(words, "cost", report.cost);
  read_after(words, "bound", report.bound);
  if (find_phrase(words, "verdict optimal")) report.verdict = SolverReport::Verdict::optimal;
  if (find_phrase(words, "verdict infeasible")) report.verdict = SolverReport::Verdict::infeasible;
}

void read_cplex_result(const SolverJob& job, SolverReport& report) {
  if (!fs::exists(job.folder / kCplexSolution)) return;
  const SolutionReader reader(job.program);
  Values& values = report.solutions.emplace_back(job.program.least_values());
  for_each_line(job.folder / kCplexSolution,
                [&](const Words& words) { reader.read(words, values); });
}

}  // namespace

Solver cplex_solver() {
  return {.name = "cplex",
          .title = "CPLEX",
          .variable = "WDMPLAN_CPLEX",
          .how_to_install =
              "add the folder with its libcplexNNNN.so to PATH (`pip install cplex` has the "
              "Community Edition, for up to 1,000 variables and rows)",
          .find_in = find_cplex,
          .run = run_cplex,
          .read_line = read_cplex_log,
          .read_result = read_cplex_result};
}

}  // namespace wdmplan
