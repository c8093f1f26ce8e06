wdmplan_folder(
  first_routes.hpp
  ledger_walker.hpp
  one_layer.hpp
  repertoire.hpp
  rerouting.hpp
  route_space.hpp
  worksheet.hpp)
