// wdmplan-cplex solves an MPS file with the callable library of CPLEX, for
// `engine/exact/cplex.cpp`. It loads the library at run time, so the build needs no header. A start
// and a solution are files with the value of each column on a line.

#include <dlfcn.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace {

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

volatile int stop_requested = 0;

class Session {
 public:
  Session(const char* library, const char* program_file) : library_(dlopen(library, RTLD_NOW)) {
    if (library_ == nullptr) throw std::runtime_error(dlerror());
    int error = 0;
    environment_ = call<void*>("CPXopenCPLEX", &error);
    check(error);
    problem_ = call<void*>("CPXcreateprob", environment_, &error, "wdmplan");
    check(error);
    check(on_problem("CPXreadcopyprob", program_file, "MPS"));
  }

  void configure(int threads, int seed, double seconds) {
    // The default gap is 0.01%.
    check(call<int>("CPXsetdblparam", environment_, kAbsoluteGap, 0.0));
    check(call<int>("CPXsetdblparam", environment_, kRelativeGap, 0.0));
    check(call<int>("CPXsetintparam", environment_, kThreads, threads));
    check(call<int>("CPXsetintparam", environment_, kRandomSeed, seed));
    check(call<int>("CPXsetdblparam", environment_, kTimeLimit, seconds));
    check(call<int>("CPXsetterminate", environment_, &stop_requested));
    std::signal(SIGINT, [](int /*signal*/) { stop_requested = 1; });
    check(on_problem("CPXcallbacksetfunc", kGlobalProgress, &report_progress, this));
  }

  /// Adds a MIP start.
  void start_from(const char* file) {
    std::vector<double> values;
    std::ifstream in(file);
    for (double value = 0; in >> value;) values.push_back(value);
    std::vector<int> columns(values.size());
    std::iota(columns.begin(), columns.end(), 0);
    const int first = 0;
    const int automatic_effort = 0;
    check(on_problem("CPXaddmipstarts", 1, static_cast<int>(values.size()), &first, columns.data(),
                     values.data(), &automatic_effort, static_cast<char**>(nullptr)));
  }

  void solve(const char* solution_file) {
    check(on_problem("CPXmipopt"));
    if (double cost = 0; on_problem("CPXgetobjval", &cost) == 0) {
      write_solution(solution_file);
      std::printf("cost %.17g\n", cost);
    }
    if (double bound = 0; on_problem("CPXgetbestobjval", &bound) == 0)
      std::printf("bound %.17g\n", bound);
    const int status = on_problem("CPXgetstat");
    if (status == kStatusOptimal || status == kStatusOptimalWithinGap) std::puts("verdict optimal");
    // Every variable is bounded, so "infeasible or unbounded" means infeasible.
    if (status == kStatusInfeasible || status == kStatusInfeasibleOrUnbounded)
      std::puts("verdict infeasible");
  }

 private:
  /// Calls a library function by name. The argument types must match those of the C function.
  template <class Result, class... Arguments>
  Result call(const char* name, Arguments... arguments) const {
    void* function = dlsym(library_, name);
    if (function == nullptr) throw std::runtime_error(std::string("the library has no ") + name);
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
    message.resize(message.find_first_of("\n\0", 0, 2));
    throw std::runtime_error(message.empty() ? "error " + std::to_string(error) : message);
  }

  void write_solution(const char* file) const {
    const int columns = on_problem("CPXgetnumcols");
    std::vector<double> values(columns);
    check(on_problem("CPXgetx", values.data(), 0, columns - 1));
    std::ofstream out(file);
    out.precision(std::numeric_limits<double>::max_digits10);
    for (const double value : values) out << value << '\n';
  }

  /// Prints the cost and the bound if they have changed. CPLEX never calls this from two threads at
  /// once.
  static int report_progress(void* context, long long /*occasion*/, Session* session) {
    double cost = 0;
    double bound = 0;
    if (session->call<int>("CPXcallbackgetinfodbl", context, kInfoBestSolution, &cost) != 0 ||
        session->call<int>("CPXcallbackgetinfodbl", context, kInfoBestBound, &bound) != 0) {
      return 0;
    }
    const std::pair progress(cost, bound);
    if (std::exchange(session->last_progress_, progress) != progress)
      std::printf("cost %.17g bound %.17g\n", cost, bound);
    return 0;
  }

  void* library_;
  void* environment_ = nullptr;
  void* problem_ = nullptr;
  std::pair<double, double> last_progress_;
};

}  // namespace

int main(int argc, char** argv) try {
  // The engine reads the progress as it comes, and may kill this process.
  std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
  if (argc != 7 && argc != 8) {
    std::puts("Usage: wdmplan-cplex LIBRARY MPS SOLUTION THREADS SEED SECONDS [START]");
    return 2;
  }
  Session session(argv[1], argv[2]);
  session.configure(std::stoi(argv[4]), std::stoi(argv[5]), std::stod(argv[6]));
  if (argc == 8) session.start_from(argv[7]);
  session.solve(argv[3]);
  std::_Exit(0);  // Freeing a large search tree would take some of the time limit.
} catch (const std::exception& error) {
  std::puts(error.what());
  std::_Exit(1);
}
