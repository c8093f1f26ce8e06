#include "engine/models/step_cost/formulation.hpp"

#include <fmt/core.h>

#include "cost/models/step_cost/bill.hpp"
#include "engine/exact/counts.hpp"
#include "engine/exact/service_routing.hpp"
#include "engine/models/step_cost/model.hpp"
#include "heuristics/bound/cuts.hpp"

namespace wdmplan::step_cost {
namespace {

using Sense = IntegerProgram::Sense;
using Sum = IntegerProgram::Sum;

class StepCostFormulation final : public Formulation {
 public:
  StepCostFormulation(const Instance& instance, Problem problem, FormulationKind kind)
      : problem_(std::move(problem)),
        kind_(kind),
        routing_(instance, problem_.graph(), problem_.usable_lengths(), kind),
        program_(problem_.end_cost(problem_.all_end_prices()).to_double()) {}

  [[nodiscard]] double term_estimate() const override { return routing_.term_estimate(); }
  [[nodiscard]] std::optional<std::string> restriction() const override {
    return routing_.restriction();
  }

  const IntegerProgram& build(const Design* start) override {
    for (const LinkId link : problem_.graph().links()) add_equipment(link);
    routing_.build(program_, lit_, start != nullptr ? start->routes : std::span<const Route>());
    for (const LinkId link : problem_.graph().links()) add_capacity_rows(link);
    if (kind_ == FormulationKind::strong) {
      for (const LinkId link : problem_.graph().links()) tie_to_lighting(link);
      add_cuts();
    }
    return program_;
  }

  [[nodiscard]] Values encode(const Design& design) const override {
    Values values = program_.least_values();
    routing_.encode(design.routes, values);
    const PerLink<Amount> loads = link_loads(problem_.graph(), design.routes);
    for (const LinkId link : loads.ids()) {
      if (!lit_.empty()) values[lit_[link]] = loads[link] > 0 ? 1 : 0;
      values[load_[link]] = real(loads[link]);
      values[fibers_[link]] = real(problem_.fibers(loads[link]));
      values[modules_[link]] = real(problem_.modules(loads[link]));
    }
    purchases_.encode(values);
    return values;
  }

  [[nodiscard]] Design decode(const Values& values) const override {
    return make_design(problem_, routing_.decode(values));
  }

  [[nodiscard]] Money round_up(double bound) const override {
    const Money terminals = problem_.end_cost(problem_.all_end_prices());
    return problem_.least_cost((bound - terminals.to_double()) * Money::kMicrosPerUnit);
  }

 private:
  static std::string name(std::string_view stem, LinkId link) {
    return fmt::format("{}{}", stem, link.index());
  }

  /// Adds a variable that counts equipment. Only the part above what is installed is paid for.
  VariableId add_count(const std::string& label, std::int64_t most, std::int64_t installed,
                       Money price) {
    const VariableId count =
        program_.add_variable(label, real(most), installed == 0 ? price.to_double() : 0);
    if (installed > 0) {
      purchases_.add(program_, "new_" + label, {{count}, {IntegerProgram::kOne, -real(installed)}},
                     1, real(most), price);
    }
    return count;
  }

  void add_equipment(LinkId link) {
    const Amount most = problem_.max_load(link);
    load_.push_back(program_.add_variable(name("n", link), real(most)));
    const ExistingEquipment::OnLink& installed = problem_.existing().links[link];
    fibers_.push_back(add_count(name("f", link), problem_.fibers(most), installed.fibers,
                                problem_.fiber_price(link)));
    modules_.push_back(add_count(name("m", link), problem_.modules(most), installed.modules,
                                 problem_.module_price()));
    const Money setup = problem_.setup_price(link);
    if (kind_ == FormulationKind::strong) {
      lit_.push_back(problem_.fibers(most) > 1 ? program_.add_variable(name("y", link), 1)
                                               : fibers_[link]);
      program_.charge({{lit_[link], setup.to_double()}});
    } else if (setup != Money() && most > 0) {
      purchases_.add(program_, name("setup", link), {{fibers_[link]}}, real(problem_.fibers(most)),
                     1, setup);
    }
  }

  void add_capacity_rows(LinkId link) {
    // Sizes beyond any load would only trouble a solver's arithmetic.
    const Amount fiber =
        std::min(problem_.catalog().wavelengths, std::max<Amount>(problem_.max_load(link), 1));
    const Amount module = std::min(problem_.catalog().module_size, fiber);
    Sum load = routing_.load(link);
    load.push_back({load_[link], -1});
    program_.add_row(name("load", link), load, Sense::equal, 0);
    program_.add_row(name("fibers", link), {{load_[link]}, {fibers_[link], -real(fiber)}},
                     Sense::at_most, 0);

    // Where modules do not divide a fiber, each full fiber leaves part of its last one unused.
    const double unused =
        problem_.max_load(link) > fiber ? real(problem_.modules_per_fiber() * module - fiber) : 0;
    const VariableId is_lit = lit_.empty() ? IntegerProgram::kOne : lit_[link];
    program_.add_row(name("modules", link),
                     {{load_[link]},
                      {modules_[link], -real(module)},
                      {fibers_[link], unused},
                      {is_lit, -unused}},
                     Sense::at_most, 0);
  }

  /// Adds that a lit link has a fiber, all modules of every fiber but the last, and at least one
  /// module of the last.
  void tie_to_lighting(LinkId link) {
    const VariableId lit = lit_[link];
    const VariableId fibers = fibers_[link];
    const double slots =
        real(std::min(problem_.modules_per_fiber(), problem_.modules(problem_.max_load(link))));
    program_.add_row(name("slots", link), {{modules_[link]}, {fibers, -slots}}, Sense::at_most, 0);
    if (lit == fibers) {
      program_.add_row(name("filled", link), {{modules_[link]}, {lit, -1}}, Sense::at_least, 0);
      return;
    }
    const double most = real(problem_.fibers(problem_.max_load(link)));
    program_.add_row(name("filled", link), {{modules_[link]}, {fibers, -slots}, {lit, slots - 1}},
                     Sense::at_least, 0);
    program_.add_row(name("lit", link), {{fibers}, {lit, -1}}, Sense::at_least, 0);
    program_.add_row(name("dark", link), {{fibers}, {lit, -most}}, Sense::at_most, 0);
  }

  /// Adds the least number of lit links, and the rounded cut-set inequalities.
  void add_cuts() {
    Sum lit_links;
    for (const VariableId lit : lit_) lit_links.push_back({lit});
    program_.add_row("forest", lit_links, Sense::at_least,
                     static_cast<double>(least_forest_size(problem_)));

    // The flow rows imply a cut's lit links, and any bound that rounding has not raised.
    const auto add = [this](const char* stem, const Cut& cut, const PerLink<VariableId>& counts,
                            std::int64_t least, Amount size) {
      if (least <= cut.least.lit || cut.load % size == 0) return;
      Sum sum;
      for (const LinkId link : cut.links) sum.push_back({counts[link]});
      program_.add_row(fmt::format("{}{}", stem, program_.rows().size()), sum, Sense::at_least,
                       real(least));
    };
    for (const Cut& cut : find_cuts(problem_)) {
      add("cut_f", cut, fibers_, cut.least.fibers, problem_.catalog().wavelengths);
      add("cut_m", cut, modules_, cut.least.modules, problem_.catalog().module_size);
    }
  }

  Problem problem_;
  FormulationKind kind_;
  ServiceRouting routing_;
  IntegerProgram program_;

  Counts purchases_;
  PerLink<VariableId> load_;
  PerLink<VariableId> fibers_;
  PerLink<VariableId> modules_;
  PerLink<VariableId> lit_;  ///< Empty for `paper`. With one fiber a link, the same as `fibers_`.
};

}  // namespace

std::unique_ptr<Formulation> formulate(const Instance& instance, Problem problem,
                                       FormulationKind kind) {
  return std::make_unique<StepCostFormulation>(instance, std::move(problem), kind);
}

}  // namespace wdmplan::step_cost
