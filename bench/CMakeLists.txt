find_package(benchmark CONFIG REQUIRED)

add_executable(gla_bench boost_gla.cpp gla_bench.cpp)
wdmplan_warn(gla_bench)
target_link_libraries(gla_bench PRIVATE wdmplan_engine benchmark::benchmark)
