// How the page names, finds and describes demands and their paths.

const services = new Map(plan.services.map(([demand, id, rate, tags]) => [demand, { id, rate, tags }]));
const thousandths = new Intl.NumberFormat("en-US", { maximumFractionDigits: 3 });

/** @param {number} amount */
const traffic = (amount) => counted(amount, ...plan.units);
/** @param {number} from @param {number} to */
const ends = (from, to) => `${plan.nodes[from]} – ${plan.nodes[to]}`;
/** @param {number[]} path */
const linkNames = (path) => path.map((link) => plan.links[link][0]).join(" › ");
/** @param {number[]} nodes */
const siteNames = (nodes) => nodes.map((node) => plan.nodes[node]).join(" › ");
/** @param {number | null} km */
const distance = (km) => km === null ? "" : ` · ${numbers.format(km)} km · ${thousandths.format(km * plan.msPerKm)} ms`;

/** @param {number} demand */
function demandLabel(demand) {
  const [from, to] = plan.demands[demand];
  const id = services.get(demand)?.id;
  return id ? `${id} (${ends(from, to)})` : ends(from, to);
}

/** @param {number} demand */
const tagTexts = (demand) => services.get(demand)?.tags.map(([name, text]) => `${name}: ${text}`) ?? [];

/** @param {number} demand @param {string} typed */
const hasId = (demand, typed) => services.get(demand)?.id.toLowerCase() === typed;

/**
 * Returns the demands whose id, ends or tags match a search. One with just the typed id comes first,
 * so that S-1 is not buried under S-10 to S-1999.
 * @param {number[]} demands @param {(text: string) => boolean} matches @param {string} typed
 */
function findDemands(demands, matches, typed) {
  if (typed === "") return demands;
  const found = demands.filter((demand) => matches(`${demandLabel(demand)} ${tagTexts(demand).join(" ")}`));
  const exact = found.findIndex((demand) => hasId(demand, typed));
  if (exact > 0) found.unshift(...found.splice(exact, 1));
  return found;
}

/**
 * Returns a path's sites and, if all its links have a length, its km and ms.
 * @param {number} from @param {number[]} path
 */
function itinerary(from, path) {
  const sites = [from];
  let km = 0;
  for (const link of path) {
    const [, one, other, length] = plan.links[link];
    sites.push(sites[sites.length - 1] === one ? other : one);
    km += length ?? NaN;
  }
  return siteNames(sites) + distance(Number.isNaN(km) ? null : km);
}

/** @param {number} demand */
function availabilityText(demand) {
  const [, , , share, isLowerBound] = plan.demands[demand];
  return share === null ? "not known" : `${isLowerBound ? "at least " : ""}${(100 * share).toFixed(5)}%`;
}

/**
 * Returns the steps of a ride, each with the ways that it may take there. A ride that is not on
 * lightpaths has one step, with its own way.
 * @param {Ride} ride
 * @returns {{from: number, ways: Way[]}[]}
 */
function stepsOf([demand, , way, via]) {
  if (via.length === 0) return [{ from: plan.demands[demand][0], ways: [plan.ways[way]] }];
  return plan.chains[way][0].map((trunk, i) => {
    const [from, indexes] = plan.trunks[trunk];
    const ways = indexes.map((index) => plan.ways[index]);
    /** @type {(way: Way) => Way} */
    const reversed = ([path, backup, lightpaths]) => [[...path].reverse(), [...backup].reverse(), lightpaths];
    return { from: via[i], ways: from === via[i] ? ways : ways.map(reversed) };
  });
}
