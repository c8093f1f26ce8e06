// What a click on a demand, a link or a failure shows.

/** @param {Record<string, number[]>} linksByStyle */
function mark(linksByStyle) {
  const marks = Object.entries(linksByStyle).flatMap(([style, links]) => [...new Set(links)].map((link) => {
    const path = document.createElementNS(mapSvg.namespaceURI, "path");
    path.setAttribute("d", byId(`link-${link}`).getAttribute("d") ?? "");
    path.setAttribute("class", style);
    return path;
  }));
  byId("marks").replaceChildren(...marks);
  byId("map").classList.toggle("marked", marks.length > 0);
}

/** @param {Ride} ride */
function rideLines(ride) {
  const [, share, index, via] = ride;
  const lines = [];
  if (via.length > 0) lines.push(element("p", `${traffic(share)} on lightpaths ${siteNames(via)}${distance(plan.chains[index][1])}`));
  for (const { from, ways } of stepsOf(ride)) {
    for (const [path, backup, lightpaths] of ways) {
      lines.push(element("p", `${via.length > 0 ? counted(lightpaths, "lightpath") : traffic(share)} over ${linkNames(path)}`, "working"));
      lines.push(element("p", itinerary(from, path), "sites"));
      if (backup.length > 0) lines.push(element("p", `backup over ${linkNames(backup)}`, "backup"), element("p", itinerary(from, backup), "sites"));
    }
  }
  return lines;
}

/** @param {number} demand */
function showDemand(demand) {
  const rate = services.get(demand)?.rate;
  const rides = plan.rides.filter((ride) => ride[0] === demand);
  const lines = [element("h3", `${demandLabel(demand)}: ${traffic(plan.demands[demand][2])}${rate ? ` at ${numberText(rate)} Gbit/s` : ""}`)];
  if (tagTexts(demand).length > 0) lines.push(element("p", tagTexts(demand).join(" · ")));
  if (rides.length > 0) lines.push(element("p", `Availability: ${availabilityText(demand)}`), ...rides.flatMap(rideLines));
  for (const [index, rest, reason] of plan.unrouted) {
    if (index === demand) lines.push(element("p", `${traffic(rest)} unrouted: ${reason}`, "cut"));
  }
  const ways = rides.flatMap(stepsOf).flatMap((step) => step.ways);
  mark({ working: ways.flatMap((way) => way[0]), backup: ways.flatMap((way) => way[1]) });
  byId("details").replaceChildren(...lines);
}

/** @param {Totals} totals */
function describeTotals([amount, isUpperBound, demands, lightpaths]) {
  const carrier = lightpaths > 0 ? `${counted(lightpaths, "lightpath")}, with ` : "";
  return `${carrier}${isUpperBound ? "up to " : ""}${traffic(amount)} of ${counted(demands, "demand")}`;
}

/**
 * Shows what a failure drops and moves, below the lines that introduce it.
 * @param {HTMLElement[]} lines @param {string} subject @param {Failure} failure
 */
function showImpact(lines, subject, [, , links, lost, switched]) {
  /** @param {Totals} totals */
  const hasAny = ([, , demands, lightpaths]) => demands + lightpaths > 0;
  lines.push(hasAny(lost) ? element("p", `${subject} drops ${describeTotals(lost)}.`, "cut") : element("p", `${subject} drops nothing.`));
  if (hasAny(switched)) lines.push(element("p", `It moves ${describeTotals(switched)} to backup paths.`, "backup"));
  mark({ cut: links });
  byId("details").replaceChildren(...lines);
  listDemandsOver(new Set(links));
}

/** @param {number} link */
function showLink(link) {
  const [id, from, to, km, load, capacity] = plan.links[link];
  const failure = plan.failures.find((one) => one[0] === "link" && one[2][0] === link);
  showImpact([
    element("h3", `${id}: ${ends(from, to)}${km === null ? "" : `, ${numbers.format(km)} km`}`),
    element("p", load === 0 ? "Dark." : `Load: ${numbers.format(load)} of ${counted(capacity, "wavelength")} (${Math.round((100 * load) / capacity)}%).`),
  ], "A cut", failure ?? ["link", id, [link], [0, 0, 0, 0], [0, 0, 0, 0]]);
}

/** @param {Failure} failure */
function showFailure(failure) {
  const [kind, id, links] = failure;
  if (kind === "link") showLink(links[0]);
  else showImpact([element("h3", `${kind === "node" ? "Node" : "Risk group"} ${id}: ${counted(links.length, "link")}`)], "Its failure", failure);
}

/** The fates of a ride over failed links, the worst first. */
const FATES = ["lost", "may be lost", "switched", "may be switched"];

/**
 * Returns the index of a ride's fate, or -1 if the links do not touch its working paths.
 * @param {Ride} ride @param {Set<number>} links
 */
function fateOf(ride, links) {
  /** @param {number[]} path */
  const isCut = (path) => path.some((link) => links.has(link));
  /** @param {Way} way */
  const isHit = (way) => isCut(way[0]);
  /** @param {Way} way */
  const isLost = (way) => isHit(way) && (way[1].length === 0 || isCut(way[1]));
  const steps = stepsOf(ride).map((step) => step.ways).filter((ways) => ways.some(isHit));
  return [isLost, isHit].flatMap((test) => [steps.some((ways) => ways.every(test)), steps.some((ways) => ways.some(test))]).indexOf(true);
}

/**
 * Lists the demands that cross some links, each with the part of it that does, and its fate.
 * @param {Set<number>} links
 */
function listDemandsOver(links) {
  /** @type {Map<number, number>[]} */
  const parts = FATES.map(() => new Map());
  for (const ride of plan.rides) {
    const sums = parts[fateOf(ride, links)];
    sums?.set(ride[0], (sums.get(ride[0]) ?? 0) + ride[1]);
  }
  const rows = parts.flatMap((sums, fate) => [...sums].map(([demand, part]) => ({ demand, part, fate })));
  fillTable("demands", ["Demand", plan.units[1], "If it fails"], rows,
    ({ demand, part, fate }) => [demandLabel(demand), [part, plan.demands[demand][2]], FATES[fate]],
    ({ demand }) => showDemand(demand));
}

/**
 * Lists links and then demands, but a service with just the typed id before both.
 * @param {number[]} links @param {number[]} demands @param {string} typed
 */
function listRows(links, demands, typed) {
  const ahead = hasId(demands[0], typed) ? 1 : 0;
  const items = demands.slice(0, ahead).concat(links.map((link) => ~link), demands.slice(ahead));
  fillTable("demands", ["Demand", plan.units[1]], items,
    (i) => i < 0 ? [`link ${plan.links[~i][0]}`, ""] : [demandLabel(i), plan.demands[i][2]],
    (i) => i < 0 ? showLink(~i) : showDemand(i));
}

function clearChoice() {
  mark({});
  byId("details").replaceChildren(element("p", "Click a demand for its paths, or a link for its load and what a cut there would drop."));
  onSearch("demand-search", (matches, typed) => listRows(
    typed === "" ? [] : [...plan.links.keys()].filter((i) => matches(plan.links[i][0])),
    findDemands([...plan.demands.keys()], matches, typed), typed));
}

mapSvg.addEventListener("click", (event) => {
  if (view.wasDragged) return;
  const link = /** @type {SVGElement} */ (event.target).dataset.link;
  link === undefined ? clearChoice() : showLink(Number(link));
});
clearChoice();
