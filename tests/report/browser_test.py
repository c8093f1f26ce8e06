"""Opens reports in headless Chromium, and clicks through them. Usage: browser_test.py PROGRAM"""

import csv
import json
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.action_chains import ActionChains
from selenium.webdriver.common.by import By

PROGRAM = Path(sys.argv.pop(1)).resolve()
HOSTILE = "</script><img src=x onerror=alert(1)>"

# A triangle. The one demand takes the short link, and its backup the two long ones.
SCENARIO = {
    "network": {
        "nodes": [HOSTILE, "=1+1", "C"],
        "links": [
            {"id": "short", "from": HOSTILE, "to": "=1+1", "km": 200},
            {"id": "<b>", "from": "=1+1", "to": "C", "km": 240},
            {"id": "long", "from": "C", "to": HOSTILE, "km": 260},
        ],
    },
    "demands": [{"from": HOSTILE, "to": "=1+1", "amount": 20}],
    "solve": {"iterations": 300},
}


class Reports(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        for flag in (
            "headless=new",
            "no-sandbox",
            "disable-dev-shm-usage",
            "disable-gpu",
            "window-size=1400,1100",
            "disable-background-networking",
            "disable-component-update",
            "host-resolver-rules=MAP * ~NOTFOUND",
        ):
            options.add_argument("--" + flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        cls.browser = webdriver.Chrome(
            service=Service(shutil.which("chromedriver")), options=options
        )
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        (self.folder / "s.json").write_text(json.dumps(SCENARIO))

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])
        self.assertEqual(self.all("img, b:not([style])"), [])

    def wdmplan(self, *arguments):
        subprocess.run([PROGRAM, *arguments], cwd=self.folder, check=True, capture_output=True)

    def open(self, model, *flags):
        self.wdmplan("plan", "s.json", "--model", model, "--report", "r.html", *flags)
        self.browser.get((self.folder / "r.html").as_uri())
        cost = json.loads((self.folder / "plan.json").read_text())["cost"]
        self.assertAlmostEqual(float(self.text("header dd").replace(",", "")), cost, delta=0.006)

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.all(selector)[0].text

    def click_demand(self):
        self.all("#demands tr[tabindex]")[0].click()
        return self.text("#details")

    def click_link(self, index):
        ActionChains(self.browser).move_to_element(
            self.all(f'[data-link="{index}"]')[0]
        ).click().perform()
        return self.text("#details")

    def test_step_cost(self):
        self.open("step-cost", "--protection", "link")
        details = self.click_demand()
        self.assertIn(f"{HOSTILE} – =1+1: 20 wavelengths", details)
        self.assertRegex(
            details,
            r"over short\n.* · 200 km · 0.98 ms\nbackup over long › <b>\n.* › C › .* 500 km",
        )
        self.assertEqual(len(self.all("#marks path")), 3)
        self.assertIn("Load: 20 of 40 wavelengths (50%).\nA cut drops nothing.", self.click_link(0))

    def test_a_link_lists_the_part_of_a_demand_that_crosses_it(self):
        # The short link holds 15 of the 20 wavelengths at most, and so does the way around.
        limits = ("--set", "catalog.wavelengths=15", "--set", "catalog.max_fibers=1")
        self.open("step-cost", *limits)
        routes = json.loads((self.folder / "plan.json").read_text())["routes"]
        part = sum(route["amount"] for route in routes if "short" in route["path"])
        self.assertIn(f"A cut drops {part} wavelengths of 1 demand.", self.click_link(0))
        self.assertEqual(self.text("#demands td.number"), f"{part} of 20")

    def test_line(self):
        self.open("line")
        self.assertIn("20 wavelengths over short", self.click_demand())
        self.assertIn(
            "Load: 20 of 20 wavelengths (100%).\nA cut drops 20 wavelengths of 1 demand.",
            self.click_link(0),
        )
        self.assertIn("Dark.", self.click_link(2))
        self.assertEqual(len(self.all(".strips .amplifier")), 1)  # No span may pass 162 km.

    def test_grooming(self):
        self.open("grooming")
        self.assertIn(
            "5 lightpaths over short", self.click_demand()
        )  # Four circuits to a muxponder.
        self.assertIn("=1+1 · 200 km · 0.98 ms\n5 lightpaths", self.click_demand())
        self.assertIn(
            "A cut drops 5 lightpaths, with 20 circuits of 1 demand.", self.click_link(0)
        )
        self.assertEqual(len(self.all(".view .bundle")), 1)

    def test_ip_over_wdm(self):
        self.open("ip-over-wdm", "--set", "circuits=[10]")
        self.assertIn(f"20 Gbit/s on lightpaths {HOSTILE} › =1+1", self.click_demand())
        self.assertIn("Load: 2 of 40 wavelengths (5%).", self.click_link(0))
        self.assertIn("Opacity", self.text("main"))

    def test_waveband(self):
        self.open("waveband", "--protection", "link")
        self.assertRegex(self.click_demand(), r"20 Gbit/s over short\n.*\nbackup over long › <b>")
        self.assertIn("It moves 20 Gbit/s of 1 demand to backup paths.", self.click_link(0))
        self.assertIn("Ports per node", self.text("main"))

    def open_services(self):
        ends = {"from": HOSTILE, "to": "=1+1", "path": ["short"]}
        demands = [
            {"id": "S-10", **ends, "amount": 3, "tags": {"Customer": "Acme", "<b>": HOSTILE}},
            {"id": "S-1", **ends, "amount": 2, "protection": "link"},
        ]
        (self.folder / "s.json").write_text(json.dumps({**SCENARIO, "demands": demands}))
        self.open("step-cost")

    def search(self, box, words):
        self.all(box)[0].clear()
        self.all(box)[0].send_keys(words)

    def rows(self, table):
        return [row.text for row in self.all(f"{table} tr[tabindex]")]

    def test_a_service_is_found_by_its_id_or_a_tag(self):
        self.open_services()
        self.search("#demand-search", "s-1")
        self.assertEqual([row.split()[0] for row in self.rows("#demands")], ["S-1", "S-10"])
        self.search("#demand-search", "acme")
        self.assertEqual(len(self.rows("#demands")), 1)
        # 200 km are down 200 * 2 / 1000 * 12 / 8760 of the time.
        self.assertIn(
            f"Customer: Acme · <b>: {HOSTILE}\nAvailability: 99.94521%", self.click_demand()
        )

    def test_failures_are_ranked_and_availability_is_listed(self):
        self.open_services()
        self.assertEqual(
            self.rows("#failures")[:3],
            [f"node {HOSTILE} 5 0 2", "node =1+1 5 0 2", "link short 3 2 1"],
        )
        self.all("#failures tr[tabindex]")[1].click()
        self.assertIn("Its failure drops 5 wavelengths of 2 demands.", self.text("#details"))
        self.assertEqual(len(self.all("#marks .cut")), 2)
        self.all("#failures tr[tabindex]")[2].click()
        self.assertEqual([row.split()[-1] for row in self.rows("#demands")], ["lost", "switched"])
        self.assertRegex(self.rows("#availability")[0], r"^S-10 .* 99.94521% 288$")
        self.search("#availability-search", "S-1")
        self.assertRegex(self.rows("#availability")[0], r"^S-1 .* 99.99992% 0$")

    def test_search_pan_and_zoom(self):
        self.open("step-cost")
        self.all("#zoom-in")[0].click()
        zoomed = self.all("#map .view")[0].get_attribute("transform")
        self.assertIn("scale(2)", zoomed)
        ActionChains(self.browser).drag_and_drop_by_offset(
            self.all("#map svg")[0], 50, 20
        ).perform()
        self.assertNotEqual(self.all("#map .view")[0].get_attribute("transform"), zoomed)
        self.all("#bill-search")[0].send_keys("=1+1 transp")
        self.assertEqual(self.text("#bill-total"), "1 line, costing 1,000")

    def test_names_stay_text_in_every_file(self):
        self.open("step-cost")
        data = (
            (self.folder / "r.html")
            .read_text()
            .split('type="application/json">')[1]
            .split("</script>")[0]
        )
        self.assertNotIn("<", data)
        self.assertEqual(json.loads(data)["nodes"][0], HOSTILE)
        for name in ("bill.csv", "routes.csv", "map.svg", "map.geojson"):
            self.wdmplan("report", "plan.json", "-o", name)
        bill, routes = (
            list(csv.DictReader((self.folder / n).read_text().splitlines()))
            for n in ("bill.csv", "routes.csv")
        )
        self.assertEqual({line["site"] for line in bill}, {HOSTILE, "'=1+1", "short"})
        self.assertEqual(
            [(r["from"], r["to"], r["path"]) for r in routes], [(HOSTILE, "'=1+1", "short")]
        )
        self.assertIn(HOSTILE, ElementTree.parse(self.folder / "map.svg").getroot().itertext())
        self.assertEqual(
            json.loads((self.folder / "map.geojson").read_text())["features"][0]["properties"][
                "load"
            ],
            20,
        )

    def test_sweep(self):
        grid = {"catalog.transponder": [10, 20, 30], "protection": ["none", "link", HOSTILE]}
        (self.folder / "sweep.yaml").write_text(json.dumps({"scenario": "s.json", "grid": grid}))
        with self.assertRaises(subprocess.CalledProcessError):
            self.wdmplan("sweep", "sweep.yaml", "-o", "d")
        self.wdmplan("report", "d", "-o", "d.html")
        self.browser.get((self.folder / "d.html").as_uri())
        self.assertEqual(self.text("h2"), "Cost against catalog.transponder")
        # 40 transponders at 10, 2 base units and 4 upgrades.
        self.assertEqual(self.all(".chart circle title")[0].get_attribute("textContent"), "1,780")
        self.assertIn(HOSTILE, self.text("table"))


if __name__ == "__main__":
    unittest.main()
