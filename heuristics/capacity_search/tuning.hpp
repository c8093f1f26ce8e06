#pragma once

#include <cstddef>

/// The search's constants, fitted to networks of 11 to 1,000 nodes, with and without protection.
/// None depends on the catalog: prices are in tolls, or in steps of the current grain.
namespace wdmplan::step_cost::tuning {

/// A value that falls by equal ratios.
struct Range {
  double first;
  double last;
};

// A cycle.
constexpr double kFeasibilityEnds =
    0.4;  ///< The share of it after which unrouted demands have to wait.
constexpr double kFibersEnd = 0.68;
constexpr Range kFeasibilityTemperature{0.6, 0.075};
constexpr Range kFiberTemperature{0.12, 0.015};
constexpr Range kModuleTemperature{0.15, 0.06};
constexpr double kSmoothing = 0.6;  ///< See `SurrogateCost`.
// No one setting leads to every optimum, so every other cycle draws its own from these.
constexpr Range kOtherSmoothings{0.8, 0.05};
constexpr Range kOtherHeats{30, 0.7};  ///< The top is reached one by one, as cycles go by.

// Path searches.
constexpr double kFiberPenalty = 1.4;  ///< What a full link weighs more at first, in tolls.
constexpr double kModulePenalty = 0.9;
constexpr std::size_t kNodesForStretches = 100;
constexpr double kStretchChance = 0.8;
constexpr std::size_t kStretchReach = 4;  ///< Hops on either side.
constexpr double kKeepPartnerChance = 0.2;

// Negotiation.
constexpr int kFiberRounds = 20;
constexpr int kModuleRounds = 100;
constexpr double kOverdraft = 0.07;         ///< In steps: freed room may yet win this back.
constexpr int kSampledFlows = 25;           ///< Strands that a link asks,
constexpr int kSampledFlowsPerExcess = 12;  ///< and more for each wavelength that it must lose.
constexpr double kPurchaseDiscount = 0.8;   ///< A new step also has room for others.

// A problem that prices nodes has large amounts, and no modules to keep its routes short.
constexpr int kRoundsWithNodes = 60;
constexpr double kSmoothingWithNodes = 3.5;

// Moves.
constexpr double kInsertionChance = 0.7;
constexpr std::size_t kShedTournament =
    12;  ///< Links drawn at most, of which the emptiest loses a step.
constexpr std::size_t kSwapTournament = 4;
constexpr std::size_t kCycleTournament = 2;
constexpr double kWalkOnChance = 0.3;
constexpr double kFiberAmongModulesChance = 0.15;
constexpr double kDoubleSwapChance = 0.1;
constexpr double kIdleSwapChance = 0.1;  ///< Of going on when a new step has drawn nothing in.
constexpr double kCycleChance = 0.4;

}  // namespace wdmplan::step_cost::tuning
