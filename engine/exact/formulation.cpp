#include "engine/exact/formulation.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "engine/support/input_error.hpp"

namespace wdmplan {
namespace {

/// Returns the least of the machine's memory and the limits of this process and its container.
double usable_bytes() {
  double bytes =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) == 0) {
    bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  for (const char* file :
       {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"}) {
    if (double limit = 0; std::ifstream(file) >> limit) bytes = std::min(bytes, limit);
  }
  return bytes;
}

}  // namespace

void require_memory(const Formulation& formulation, Purpose purpose) {
  // A solver holds several copies of the matrix before it has begun to branch.
  const double bytes_per_term = purpose == Purpose::solve ? 600 : 90;
  constexpr double kMostTerms = 2e9;
  constexpr double kGiB = 1 << 30;
  const double terms = formulation.term_estimate();
  const double usable = usable_bytes();
  if (terms <= kMostTerms && terms * bytes_per_term <= usable) return;
  throw InputError(
      fmt::format("the integer program is too large: about {:.2g} nonzeros, which need {:.1f} GiB "
                  "of memory where "
                  "there are {:.1f}; use `--algorithm search`, which also gives a lower bound",
                  terms, terms * bytes_per_term / kGiB, usable / kGiB));
}

}  // namespace wdmplan
