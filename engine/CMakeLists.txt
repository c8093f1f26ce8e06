find_package(yaml-cpp CONFIG REQUIRED)
find_package(CLI11 CONFIG REQUIRED)
find_package(Iconv REQUIRED)
find_package(EXPAT REQUIRED)
find_package(Threads REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)
# The CMake package of libzip wants its command-line tools too.
find_library(ZIP_LIBRARY zip REQUIRED)
find_library(UTF8PROC_LIBRARY utf8proc REQUIRED)

# The target gained its namespace in yaml-cpp 0.8.
if(NOT TARGET yaml-cpp::yaml-cpp)
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

# Nothing here is an inner loop of the search, so -O3 and the sanitizers' -O1 would only add build time.
add_compile_options($<$<CONFIG:Release>:-O2> $<$<CONFIG:Sanitize>:-O0>)

add_subdirectory(support)
add_subdirectory(document)
add_subdirectory(formats)
add_subdirectory(core)
add_subdirectory(verify)
add_subdirectory(exact)
add_subdirectory(schema)
add_subdirectory(growth)
add_subdirectory(models)
add_subdirectory(io)
add_subdirectory(planner)
add_subdirectory(generate)
add_subdirectory(failures)
add_subdirectory(report)
add_subdirectory(sweep)
wdmplan_layer(wdmplan_engine)

add_subdirectory(api)
add_subdirectory(cli)
