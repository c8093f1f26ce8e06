// The bill of materials, by site.

const siteOrder = new Intl.Collator("en", { numeric: true });
plan.bill.sort((a, b) => siteOrder.compare(a[0], b[0]));

onSearch("bill-search", (matches) => {
  const lines = plan.bill.filter(([site, item, type]) => matches(`${site} ${item} ${type}`));
  const total = lines.reduce((sum, line) => sum + line[3] * line[4], 0);
  byId("bill-total").textContent = `${counted(lines.length, "line")}, costing ${numbers.format(total)}`;
  fillTable("bill", ["Site", "Item", "Quantity", "Each", "Cost"], lines,
    ([site, item, type, quantity, each]) => [site, type ? `${item} (${type})` : item, quantity, each, quantity * each]);
});
