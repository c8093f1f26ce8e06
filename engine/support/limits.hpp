#pragma once

#include <cstddef>
#include <cstdint>

/// Bounds on input, far above real use. They keep memory and arithmetic safe.
namespace wdmplan::limits {

constexpr std::size_t kFileBytes = std::size_t{1} << 30;
constexpr std::size_t kUnzippedBytes = std::size_t{1} << 29;
constexpr std::size_t kCellBytes = std::size_t{1} << 24;  ///< The text of one XML element.
constexpr std::size_t kNesting = 64;                      ///< Lists and maps inside each other.
constexpr std::size_t kAliasedValues = 5'000'000;  ///< After expanding a file's YAML aliases.
constexpr int kFileChain = 16;                     ///< Files that each refer to the next.
constexpr std::size_t kNameBytes = 1'000;
constexpr std::int64_t kNodes = 100'000;
constexpr std::int64_t kLinks = 500'000;
constexpr std::int64_t kDemands = 5'000'000;
constexpr std::int64_t kPrice = 1'000'000'000'000;
constexpr std::int64_t kAmount = 1'000'000'000'000;
constexpr std::int64_t kFiberSize = 1'000'000'000;  ///< Also module size, and fibers per link.
constexpr double kVolume = 1e18;                    ///< Traffic in a file's own unit.
constexpr std::int64_t kWavelengths = 1'000'000;    ///< Per fiber, in the lightpath models.
constexpr std::int64_t kFibersAtANode = 10'000;
constexpr double kGbps = 1e6;  ///< Of one circuit or wavelength.
constexpr double kKm = 1e6;
constexpr double kMs = 1e4;
constexpr double kPmd = 1000;

}  // namespace wdmplan::limits
