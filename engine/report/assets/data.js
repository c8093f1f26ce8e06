// The plan as the page holds it, and the means to put it on the page as text. Numbers that stand for
// nodes, links, demands, ways and trunks are indexes. A ride with a `via` travels on lightpaths, and
// its `way` is an index into `chains`. Flags are 0 or 1.

/**
 * @typedef {[path: number[], backup: number[], lightpaths: number]} Way
 * @typedef {[demand: number, amount: number, way: number, via: number[]]} Ride
 * @typedef {[amount: number, isUpperBound: number, demands: number, lightpaths: number]} Totals
 * @typedef {[kind: string, id: string, links: number[], lost: Totals, switched: Totals]} Failure
 * @typedef {object} Plan
 * @property {number} msPerKm
 * @property {[one: string, many: string]} units
 * @property {string[]} nodes
 * @property {[id: string, from: number, to: number, km: number | null, load: number, capacity: number][]} links
 * @property {[from: number, to: number, amount: number, availability: number | null, isLowerBound: number][]} demands
 * @property {[demand: number, id: string, rate: number | null, tags: [name: string, text: string][]][]} services
 * @property {Failure[]} failures
 * @property {Way[]} ways
 * @property {Ride[]} rides
 * @property {[trunks: number[], km: number | null][]} chains
 * @property {[from: number, ways: number[]][]} trunks
 * @property {[demand: number, amount: number, reason: string][]} unrouted
 * @property {[site: string, item: string, type: string, quantity: number, unitCost: number][]} bill
 */

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Plan} */
const plan = JSON.parse(byId("data").textContent ?? "");

const MOST_ROWS = 200;
const numbers = new Intl.NumberFormat("en-US", { maximumFractionDigits: 2 });
const smallNumbers = new Intl.NumberFormat("en-US", { maximumFractionDigits: 6 });

/** @param {number} count @param {string} one */
const counted = (count, one, many = one + "s") => `${numbers.format(count)} ${count === 1 ? one : many}`;

/** @param {string} tag @param {string} text */
function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/** @typedef {string | number | [part: number, whole: number] | {figure: string}} Cell */

/** @param {number} number */
const numberText = (number) => (number < 1 ? smallNumbers : numbers).format(number);

/**
 * Returns a table cell. A part reads "2 of 3", unless it is the whole. A figure is a number as text.
 * @param {Cell} cell
 */
function tableCell(cell) {
  if (typeof cell === "string") return element("td", cell);
  if (typeof cell === "object" && "figure" in cell) return element("td", cell.figure, "number");
  const [part, whole] = (typeof cell === "number" ? [cell, cell] : cell).map(numberText);
  return element("td", part === whole ? whole : `${part} of ${whole}`, "number");
}

/**
 * Shows the first rows of a list in a table. Numbers are set to the right.
 * @template T
 * @param {string} id
 * @param {string[]} titles
 * @param {T[]} items
 * @param {(item: T) => Cell[]} cellsOf
 * @param {(item: T) => void} [onClick]
 */
function fillTable(id, titles, items, cellsOf, onClick) {
  const table = document.createElement("table");
  const header = table.insertRow();
  const sample = items.length > 0 ? cellsOf(items[0]) : [];
  header.append(...titles.map((title, i) => element("th", title, typeof (sample[i] ?? "") === "string" ? "" : "number")));
  for (const item of items.slice(0, MOST_ROWS)) {
    const row = table.insertRow();
    row.append(...cellsOf(item).map(tableCell));
    if (!onClick) continue;
    row.tabIndex = 0;
    row.onclick = () => onClick(item);
    row.onkeydown = (event) => event.key === "Enter" ? onClick(item) : undefined;
  }
  const rest = items.length - MOST_ROWS;
  byId(id).replaceChildren(table, element("p", rest > 0 ? `${numbers.format(rest)} more; search to narrow the list.` : "", "hint"));
}

/**
 * Calls `show` now and after each keystroke, with a test for texts that hold every word typed, and
 * with the typed text in lower case.
 * @param {string} id
 * @param {(matches: (text: string) => boolean, typed: string) => void} show
 */
function onSearch(id, show) {
  const input = /** @type {HTMLInputElement} */ (byId(id));
  const update = () => {
    const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
    show((text) => words.every((word) => text.toLowerCase().includes(word)), words.join(" "));
  };
  input.oninput = update;
  update();
}
