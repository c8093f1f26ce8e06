add_subdirectory(simd)
wdmplan_folder(constructive.hpp greedy.hpp look_ahead.hpp rollouts.hpp)
