wdmplan_folder(COLD
  chart.cpp
  exports.cpp
  geojson.cpp
  map.cpp
  markup.cpp
  model_views.cpp
  page_data.cpp
  placement.cpp
  plan_page.cpp
  report.hpp
  sweep_page.cpp
  tables.cpp)

foreach(asset page.css map.css data.js view.js services.js explorer.js failures.js bill.js)
  string(REPLACE . _ variable ${asset})
  file(READ assets/${asset} ${variable})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS assets/${asset})
endforeach()
configure_file(assets.cpp.in assets.cpp @ONLY)
target_sources(${folder_target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/assets.cpp)
