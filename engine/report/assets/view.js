// Pan and zoom of the map.

const mapSvg = /** @type {SVGSVGElement} */ (document.querySelector("#map svg"));
const view = { x: 0, y: 0, zoom: 1, level: 0, wasDragged: false };

function drawView() {
  mapSvg.querySelector(".view")?.setAttribute("transform", `translate(${view.x} ${view.y}) scale(${view.zoom})`);
  mapSvg.style.setProperty("--zoom", String(view.zoom));
  mapSvg.style.setProperty("--shrink", String(view.zoom ** 0.75));
  const level = Math.floor(Math.log2(view.zoom));
  if (level === view.level) return;
  view.level = level;
  for (let i = 1; i <= 6; ++i) {
    mapSvg.querySelectorAll(`.level${i}`).forEach((name) => name.classList.toggle("shown", i <= level));
  }
}

/** @param {number} factor @param {{x: number, y: number}} around */
function zoomBy(factor, around = { x: mapSvg.viewBox.baseVal.width / 2, y: mapSvg.viewBox.baseVal.height / 2 }) {
  const zoom = Math.min(Math.max(view.zoom * factor, 1), 64);
  view.x = zoom === 1 ? 0 : around.x - ((around.x - view.x) * zoom) / view.zoom;
  view.y = zoom === 1 ? 0 : around.y - ((around.y - view.y) * zoom) / view.zoom;
  view.zoom = zoom;
  drawView();
}

/** @param {MouseEvent} event */
const pointOf = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(mapSvg.getScreenCTM()?.inverse());

mapSvg.addEventListener("wheel", (event) => {
  if (view.zoom === 1 && event.deltaY > 0) return; // The page scrolls instead.
  event.preventDefault();
  zoomBy(event.deltaY < 0 ? 1.25 : 0.8, pointOf(event));
}, { passive: false });

mapSvg.addEventListener("pointerdown", (down) => {
  const start = pointOf(down);
  const { x, y } = view;
  view.wasDragged = false;
  window.onpointerup = window.onpointercancel = () => (window.onpointermove = null);
  window.onpointermove = (move) => {
    const now = pointOf(move);
    view.wasDragged ||= Math.hypot(now.x - start.x, now.y - start.y) > 4;
    if (!view.wasDragged) return;
    Object.assign(view, { x: x + now.x - start.x, y: y + now.y - start.y });
    drawView();
  };
});

byId("zoom-in").onclick = () => zoomBy(2);
byId("zoom-out").onclick = () => zoomBy(0.5);
byId("zoom-reset").onclick = () => zoomBy(0);
