// What a click on a demand or a link shows.

/** @param {number} a @param {number} b */
const pairKey = (a, b) => Math.min(a, b) * plan.nodes.length + Math.max(a, b);
const bundles = new Map(plan.bundles.map(([from, to, ways]) => [pairKey(from, to), ways]));

/** @param {number} amount */
const traffic = (amount) => counted(amount, ...plan.units);
/** @param {number} from @param {number} to */
const ends = (from, to) => `${plan.nodes[from]} – ${plan.nodes[to]}`;
/** @param {number[]} path */
const linkNames = (path) => path.map((link) => plan.links[link][0]).join(" › ");

/**
 * A ride's own way, or those of all lightpaths that it may use.
 * @param {Ride} ride
 */
function waysOf(ride) {
  const [, , way, via] = ride;
  const indexes = via.length === 0 ? [way] : via.slice(1).flatMap((node, i) => bundles.get(pairKey(via[i], node)) ?? []);
  return indexes.map((index) => plan.ways[index]);
}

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

/** @param {number} demand */
function showDemand(demand) {
  const [from, to, amount] = plan.demands[demand];
  const rides = plan.rides.filter((ride) => ride[0] === demand);
  const lines = [element("h3", `${ends(from, to)}: ${traffic(amount)}`)];
  for (const ride of rides) {
    const [, share, , via] = ride;
    if (via.length > 0) lines.push(element("p", `${traffic(share)} on lightpaths ${via.map((node) => plan.nodes[node]).join(" › ")}`));
    for (const [path, backup, lightpaths] of waysOf(ride)) {
      lines.push(element("p", `${via.length > 0 ? counted(lightpaths, "lightpath") : traffic(share)} over ${linkNames(path)}`, "working"));
      if (backup.length > 0) lines.push(element("p", `backup over ${linkNames(backup)}`, "backup"));
    }
  }
  for (const [index, rest, reason] of plan.unrouted) {
    if (index === demand) lines.push(element("p", `${traffic(rest)} unrouted: ${reason}`, "cut"));
  }
  const ways = rides.flatMap(waysOf);
  mark({ working: ways.flatMap((way) => way[0]), backup: ways.flatMap((way) => way[1]) });
  byId("details").replaceChildren(...lines);
}

/** @param {Ride[]} rides */
function describeRides(rides) {
  const amount = rides.reduce((sum, ride) => sum + ride[1], 0);
  // A plan does not say which of a pair's lightpaths carries which traffic.
  const isShared = rides.some((ride) => ride[3].length > 0);
  return `${isShared ? "up to " : ""}${traffic(amount)} of ${counted(new Set(rides.map((ride) => ride[0])).size, "demand")}`;
}

/** @param {number} link */
function showLink(link) {
  const [id, from, to, km, load, capacity] = plan.links[link];
  /** @param {Way} way */
  const isLost = ([path, backup]) => path.includes(link) && (backup.length === 0 || backup.includes(link));
  const hit = plan.rides.filter((ride) => waysOf(ride).some((way) => way[0].includes(link)));
  const dropped = hit.filter((ride) => waysOf(ride).some(isLost));
  const switched = hit.filter((ride) => !waysOf(ride).some(isLost));
  const lightpaths = plan.ways.filter(isLost).reduce((sum, way) => sum + way[2], 0);
  const carrier = lightpaths > 0 ? `${counted(lightpaths, "lightpath")}, with ` : "";

  const lines = [
    element("h3", `${id}: ${ends(from, to)}${km === null ? "" : `, ${numbers.format(km)} km`}`),
    element("p", load === 0 ? "Dark." : `Load: ${numbers.format(load)} of ${counted(capacity, "wavelength")} (${Math.round((100 * load) / capacity)}%).`),
    dropped.length > 0 ? element("p", `A cut drops ${carrier}${describeRides(dropped)}.`, "cut") : element("p", "A cut drops nothing."),
  ];
  if (switched.length > 0) lines.push(element("p", `It moves ${describeRides(switched)} to backup paths.`, "backup"));
  mark({ cut: [link] });
  byId("details").replaceChildren(...lines);
  listDemandsOver(hit);
}

/**
 * Lists the demands of the rides over a link, each with the part of it that these rides carry.
 * @param {Ride[]} rides
 */
function listDemandsOver(rides) {
  /** @type {Map<number, number>} */
  const parts = new Map();
  for (const [demand, amount] of rides) parts.set(demand, (parts.get(demand) ?? 0) + amount);
  /** @type {(entry: [number, number]) => Cell[]} */
  const cellsOf = ([demand, part]) => {
    const [from, to, amount] = plan.demands[demand];
    return [ends(from, to), [part, amount]];
  };
  fillTable("demands", ["Demand over this link", plan.units[1]], [...parts], cellsOf, ([demand]) => showDemand(demand));
}

/** @param {number[]} links @param {number[]} demands */
function listRows(links, demands) {
  const items = links.map((link) => ~link).concat(demands);
  fillTable("demands", ["Demand", plan.units[1]], items,
    (i) => i < 0 ? [`link ${plan.links[~i][0]}`, ""] : [ends(plan.demands[i][0], plan.demands[i][1]), plan.demands[i][2]],
    (i) => i < 0 ? showLink(~i) : showDemand(i));
}

function clearChoice() {
  mark({});
  byId("details").replaceChildren(element("p", "Click a demand for its paths, or a link for its load and what a cut there would drop."));
  onSearch("demand-search", (matches, isEmpty) => listRows(
    isEmpty ? [] : [...plan.links.keys()].filter((i) => matches(plan.links[i][0])),
    [...plan.demands.keys()].filter((i) => isEmpty || matches(ends(plan.demands[i][0], plan.demands[i][1])))));
}

mapSvg.addEventListener("click", (event) => {
  if (view.wasDragged) return;
  const link = /** @type {SVGElement} */ (event.target).dataset.link;
  link === undefined ? clearChoice() : showLink(Number(link));
});
clearChoice();
