wdmplan_folder(document.cpp json.cpp override.cpp value.cpp yaml.cpp LIBRARIES yaml-cpp::yaml-cpp)
target_include_directories(${folder_target} SYSTEM PRIVATE ${RAPIDJSON_INCLUDE_DIR})
