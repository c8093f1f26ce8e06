// Plans the scenario that is named, or else a small ring, with 1+1 protection.

#include <iostream>
#include <wdmplan/wdmplan.hpp>

namespace api = wdmplan::api;

api::Scenario ring() {
  api::Scenario scenario;
  scenario.add_node("A").add_node("B").add_node("C");
  scenario.add_link("AB", "A", "B", 310).add_link("BC", "B", "C", 95).add_link("CA", "C", "A", 220);
  return scenario.add_demand("A", "C", 12);
}

int main(int argc, char** argv) try {
  api::Scenario scenario = argc > 1 ? api::Scenario::load(argv[1]) : ring();
  scenario.set("protection", "link").set("solve.time_limit", "2");

  // Stops as soon as the plan is proved to be within 5% of the optimum.
  const api::Plan plan = scenario.solve([](const api::Progress& now) {
    return !now.cost || !now.lower_bound || *now.lower_bound < 0.95 * *now.cost;
  });
  plan.save("plan.json");
  std::cout << plan.status() << ", cost " << plan.cost() << ", "
            << api::Plan::load("plan.json").verify().size() << " violations\n";
} catch (const api::Error& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
