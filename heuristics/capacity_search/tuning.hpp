#pragma once

#include <cstddef>

/// The constants of the annealing search over link capacities, tuned on networks of 11 to 1,000
/// nodes, with and without protection. None depends on the catalog. Prices are multiples either of
/// the hop penalty (the search's charge for one wavelength on one link) or of the price of a
/// typical step. A step is one unit of capacity: a fiber, or a module that equips some of its
/// wavelengths. A flow is the part of a demand that takes one route.
namespace wdmplan::step_cost::tuning {

/// The ends of a geometric interpolation.
struct Range {
  double first;
  double last;
};

// The cooling cycle. Its three phases route the unrouted demands, choose fibers, and choose
// modules.

/// The share of a cycle at which the feasibility phase ends at the latest.
constexpr double kFeasibilityEnds = 0.4;
/// The share of a cycle at which the module phase begins.
constexpr double kFibersEnd = 0.68;
/// Starting and final temperatures, in typical steps.
constexpr Range kFeasibilityTemperature{0.6, 0.075};
constexpr Range kFiberTemperature{0.12, 0.015};
constexpr Range kModuleTemperature{0.15, 0.06};
/// The share of a module's price that the module phase charges as hop penalty.
constexpr double kSmoothing = 0.6;
/// No one setting finds every optimum, so every other cycle draws its smoothing from this range.
constexpr Range kOtherSmoothings{0.8, 0.05};
/// Those cycles also multiply the starting temperature by a random factor. It lies between 0.7 and
/// a cap, which rises by one in each cycle up to 30.
constexpr Range kOtherHeats{30, 0.7};

// Path searches.

/// The initial extra weight of a full link, in hop penalties, before and in the module phase.
constexpr double kFiberPenalty = 1.4;
constexpr double kModulePenalty = 0.9;
/// On networks of at least this many nodes, a search may change only a stretch of a route.
constexpr std::size_t kNodesForStretches = 100;
constexpr double kStretchChance = 0.8;    ///< The chance that it does.
constexpr std::size_t kStretchReach = 4;  ///< Hops on either side of the link to be left.
/// The chance that a search changes only one path of a protected pair.
constexpr double kKeepPartnerChance = 0.2;

/// A pair under constraints is much slower to find than one of its paths. These are the further
/// chance that only one path changes, and the chance that a search for both may branch.
constexpr double kKeepPartnerUnderRulesChance = 0.7;
constexpr double kBranchingChance = 0.1;

// Overload repair, which reroutes the flows of one overloaded link per round.

/// The most rounds per move, before and in the module phase.
constexpr int kFiberRounds = 20;
constexpr int kModuleRounds = 100;
/// The least for either where demands have rules, as each round then finds fewer detours.
constexpr int kRoundsUnderRules = 80;
/// How far a repair may exceed the move's acceptance threshold, in typical steps. Using the freed
/// capacity afterwards may win this back.
constexpr double kOverdraft = 0.07;
/// The flows for which a round seeks detours: a base number, and more per wavelength of overload.
constexpr int kSampledFlows = 25;
constexpr int kSampledFlowsPerExcess = 12;
/// Divides the sample where demands have rules, as each search then takes longer.
constexpr int kSampleDivisorUnderRules = 3;
/// Favours buying a step over detours, because its spare capacity can serve other flows too.
constexpr double kPurchaseDiscount = 0.8;

// Problems with node costs, which have large demands and no modules to keep their routes short.

constexpr int kRoundsWithNodes = 60;         ///< The most repair rounds per move.
constexpr double kSmoothingWithNodes = 3.5;  ///< Multiplies the smoothing.

// Moves. A shed removes a step from one link; a swap adds a step and removes another nearby.

/// The chance that a move of the feasibility phase inserts an unrouted demand.
constexpr double kInsertionChance = 0.7;
/// The chance that a move reroutes a whole diverse group, if there are any.
constexpr double kRegroupChance = 0.05;
/// Tournament sizes: a move draws up to this many links, and removes the least used last step. They
/// are for a shed, a swap, and a swap along a ring.
constexpr std::size_t kShedTournament = 12;
constexpr std::size_t kSwapTournament = 4;
constexpr std::size_t kCycleTournament = 2;
/// A swap finds its second link by a random walk. This is the chance of one more hop.
constexpr double kWalkOnChance = 0.3;
/// The chance that a swap in the module phase may add a step that needs a new fiber.
constexpr double kFiberAmongModulesChance = 0.15;
/// The chance that a swap adds steps to two links.
constexpr double kDoubleSwapChance = 0.1;
/// The chance that a swap continues although its new step has attracted no traffic.
constexpr double kIdleSwapChance = 0.1;
/// The chance that a swap which gives a link its first fiber removes a step from the ring that this
/// link closes.
constexpr double kCycleChance = 0.4;

}  // namespace wdmplan::step_cost::tuning
