// The ranked failures, and the availability of each demand.

/** Brings the map and the details into view after a click further down the page. */
const revealMap = () => byId("map").parentElement?.scrollIntoView({ block: "nearest" });

/** @param {Totals} totals @returns {Cell} */
const totalsCell = ([amount, isUpperBound]) => ({ figure: `${isUpperBound ? "up to " : ""}${numberText(amount)}` });

onSearch("failures-search", (matches) => {
  const hasLightpaths = plan.trunks.length > 0;
  const titles = ["Failure", `Lost, ${plan.units[1]}`, "Switched", "Demands lost"];
  fillTable("failures", hasLightpaths ? [...titles, "Lightpaths lost"] : titles,
    plan.failures.filter(([kind, id]) => matches(`${kind === "srlg" ? "srlg risk group" : kind} ${id}`)),
    ([kind, id, , lost, switched]) => [`${kind} ${id}`, totalsCell(lost), totalsCell(switched), lost[2], ...(hasLightpaths ? [lost[3]] : [])],
    (failure) => { showFailure(failure); revealMap(); });
});

const MINUTES_A_YEAR = 8760 * 60;
const partlyUnrouted = new Set(plan.unrouted.map(([demand]) => demand));
/** Demands whose availability is not known come last. */
const leastAvailableFirst = [...plan.demands.keys()].sort((a, b) => (plan.demands[a][3] ?? 2) - (plan.demands[b][3] ?? 2));

/** @param {number} demand @returns {Cell[]} */
function availabilityCells(demand) {
  const [, , , share, isLowerBound] = plan.demands[demand];
  const note = !partlyUnrouted.has(demand) ? "" : share === 0 ? ", unrouted" : ", partly unrouted";
  const minutes = share === null ? "" : `${isLowerBound ? "up to " : ""}${numbers.format(Math.round((1 - share) * MINUTES_A_YEAR))}`;
  return [demandLabel(demand) + note, { figure: availabilityText(demand) }, { figure: minutes }];
}

onSearch("availability-search", (matches, typed) => fillTable("availability",
  ["Demand", "Availability", "Minutes down a year"], findDemands(leastAvailableFirst, matches, typed), availabilityCells,
  (demand) => { showDemand(demand); revealMap(); }));
