#include "engine/sweep/runner.hpp"

#include <mutex>
#include <thread>
#include <utility>

#include "engine/planner/planner.hpp"
#include "engine/support/text.hpp"
#include "engine/sweep/fingerprint.hpp"

namespace wdmplan::sweep {
namespace {

/// A point's scenario, or the reason why it has none.
struct Inputs {
  Inputs(const Grid& grid, const Point& point) {
    try {
      scenario = grid.load(point, diagnostics);
      print = fingerprint(*scenario);
    } catch (const InputError& error) {
      scenario.reset();
      refusal = error.what();
      print = fingerprint(refusal);
    }
  }

  std::optional<Scenario> scenario;
  std::string refusal;
  std::string print;
  Diagnostics diagnostics;
};

State state_of(const Outcome& outcome, const Inputs& inputs) {
  if (outcome.inputs != inputs.print) return State::missing;
  return outcome.status == Outcome::kError && inputs.refusal.empty() ? State::failed : State::done;
}

class Run {
 public:
  Run(const Grid& grid, const Folder& folder, Shard shard, const Control& control,
      const Listener& listener, States& states)
      : grid_(grid),
        folder_(folder),
        shard_(shard),
        control_(control),
        listener_(listener),
        states_(states),
        next_(shard.index) {
    for (std::size_t i = shard.index; i < states.size(); i += shard.count)
      total_ += states[i] == State::done ? 0 : 1;
  }

  void run(ThreadSplit split) {
    listener_.on_progress(0, total_);
    if (total_ > 0) folder_.remove_tables();
    {
      std::vector<std::jthread> workers;
      workers.reserve(split.at_once);
      for (std::int64_t i = 0; i < split.at_once; ++i)
        workers.emplace_back([=, this] { work(split.threads_each); });
    }
    if (error_) std::rethrow_exception(error_);
  }

 private:
  void work(std::int64_t threads) {
    try {
      while (const std::optional<std::size_t> number = take()) run_point(*number, threads);
    } catch (...) {
      const std::scoped_lock lock(mutex_);
      if (!error_) error_ = std::current_exception();
    }
  }

  std::optional<std::size_t> take() {
    const std::scoped_lock lock(mutex_);
    while (next_ < states_.size() && states_[next_] == State::done) next_ += shard_.count;
    if (next_ >= states_.size() || error_ || control_.interrupted()) return std::nullopt;
    return std::exchange(next_, next_ + shard_.count);
  }

  void run_point(std::size_t number, std::int64_t threads) {
    const Control::Clock::time_point start = Control::Clock::now();
    const Point point = grid_.point(number);
    Inputs inputs(grid_, point);
    Outcome outcome{.status = std::string(Outcome::kError), .message = inputs.refusal};
    std::optional<Plan> plan;
    if (inputs.scenario) {
      threads = std::min(threads, inputs.scenario->options.threads.value_or(threads));
      inputs.scenario->options.threads = threads;
      try {
        plan = make_plan(std::move(*inputs.scenario), {.interrupt = control_.interrupt}, start);
        outcome = Outcome::of(*plan);
      } catch (const std::exception& error) {
        plan.reset();
        outcome.message = error.what();
      }
    }
    if (control_.interrupted()) return;
    outcome.message.resize(utf8_prefix(outcome.message));
    outcome.inputs = inputs.print;
    outcome.threads = threads;
    folder_.save(point, outcome, plan ? &*plan : nullptr);

    const std::scoped_lock lock(mutex_);
    states_[number] = state_of(outcome, inputs);
    listener_.on_diagnostics(inputs.diagnostics);
    listener_.on_progress(++finished_, total_);
  }

  const Grid& grid_;
  const Folder& folder_;
  Shard shard_;
  const Control& control_;
  const Listener& listener_;
  std::mutex mutex_;  ///< Guards all below.
  States& states_;
  std::size_t next_;
  std::size_t finished_ = 0;
  std::size_t total_ = 0;
  std::exception_ptr error_;
};

}  // namespace

ThreadSplit::ThreadSplit(const Grid& grid, std::int64_t threads)
    : threads_each(std::clamp<std::int64_t>(
          grid.threads.value_or(threads / static_cast<std::int64_t>(grid.size())), 1, threads)),
      at_once(std::min(threads / threads_each, static_cast<std::int64_t>(grid.size()))) {}

States read_states(const Grid& grid, const Folder& folder, Shard shard) {
  States states(grid.size(), State::missing);
  for (std::size_t i = shard.index; i < states.size(); i += shard.count) {
    const Point point = grid.point(i);
    if (const auto outcome = folder.outcome(point))
      states[i] = state_of(*outcome, Inputs(grid, point));
  }
  return states;
}

void run_points(const Grid& grid, const Folder& folder, Shard shard, ThreadSplit split,
                const Control& control, const Listener& listener, States& states) {
  Run(grid, folder, shard, control, listener, states).run(split);
}

}  // namespace wdmplan::sweep
