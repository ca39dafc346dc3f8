// The chart on screen: the picture of the SVG files at any zoom, of which only the part in view is drawn.
const MOST_TALL_ROWS = 30;
// On a phone, a plan of a few jobs opens with this many pixels for each, and scrolls.
const [PHONE_WIDTH, LEGIBLE_JOB, MOST_LEGIBLE_JOBS] = [600, 170, 20];
// No browser scrolls much further.
const LONGEST_AXIS = 4e6;

class Gantt {
  constructor(frame, track, svg) {
    Object.assign(this, { frame, track, svg, zoom: null, plan: null, found: null, pointed: null });
  }

  show(plan) {
    this.plan = plan;
    this.layOut();
    this.draw();
  }

  layOut() {
    const [width, { factories, resources }] = [Math.max(this.frame.clientWidth, 260), this.plan];
    const jobs = resources.reduce((most, { work }) => Math.max(most, work.length), 0);
    const opening = width < PHONE_WIDTH && jobs <= MOST_LEGIBLE_JOBS ? (jobs * LEGIBLE_JOB) / width : 1;
    this.zoom = clamp(this.zoom ?? opening, 1, LONGEST_AXIS / width);
    this.view = viewOf(this.plan, width, this.zoom, resources.length > MOST_TALL_ROWS ? 22 : 34);
    let top = 0;
    this.bands = factories.map((factory) => {
      const band = new Band(this.view, factory, top);
      top = band.bottom;
      return band;
    });
    this.svg.setAttribute("width", width);
    this.svg.setAttribute("height", top + 6);
    this.track.style.width = `${width + this.view.axis.length - this.view.room}px`;
    byId("caption").textContent = captionOf(this.plan, this.view);
  }

  draw() {
    const from = this.frame.scrollLeft;
    Object.assign(this.view, { from, to: from + this.view.room });
    this.svg.replaceChildren();
    for (const band of this.bands) band.draw(this.svg);
    const found = this.plan.deliveries[this.found];
    if (found) this.bandOf(found).outline("found", found);
    fitLegend(byId("legend"), this.svg);
  }

  bandOf({ factory }) {
    return this.bands.find((band) => band.factory === factory);
  }

  // Puts a time in the middle of the view.
  zoomTo(zoom, time) {
    this.zoom = zoom;
    this.layOut();
    this.frame.scrollLeft = this.view.axis.startX(time) - this.view.room / 2;
    this.draw();
  }

  // Keeps the middle of the view where it is, or the plan's start if that is in view.
  zoomBy(factor) {
    const { axis, from, room } = this.view;
    this.zoomTo(this.zoom * factor, from === 0 ? 0 : axis.timeAt(from + room / 2));
  }

  // Outlines a job and brings it into view: large enough to read, if its whole route then fits.
  goTo(job) {
    this.found = job;
    const delivery = this.plan.deliveries[job];
    if (!delivery) return this.draw();
    const spans = workOf(delivery).map((work) => work.span());
    const [start, finish, { axis, room }] = [spans[0][0], spans.at(-1)[1], this.view];
    const longest = Math.max(...spans.map(([from, to]) => to - from)) * axis.scale;
    const legible = Math.max(1, Math.min(textWidth(delivery.name, 11) + 10, 120) / longest);
    const fitting = (0.85 * room) / (axis.finishX(finish) - axis.startX(start));
    this.zoomTo(longest > 0 ? this.zoom * Math.min(legible, fitting) : this.zoom, (start + finish) / 2);

    const band = this.bandOf(delivery);
    const [top, bottom] = [band.top, band.bottom].map((y) => this.svg.getBoundingClientRect().top + y);
    const covered = byId("finder").offsetHeight;
    if (top < covered || bottom > innerHeight) scrollBy(0, Math.min(top - covered, Math.max(bottom - innerHeight + 8, top < covered ? top - covered : 0)));
  }

  // Outlines the job under the pointer, and returns what is there.
  point(event) {
    this.pointed?.remove();
    const corner = this.svg.getBoundingClientRect();
    const [x, y] = [event.clientX - corner.left - this.view.left, event.clientY - corner.top];
    const band = this.bands.find(({ bottom }) => y < bottom);
    const there = x >= -5 && band?.at(x + this.view.from, y);
    if (there?.delivery) this.pointed = band.outline("pointed", there.delivery);
    return there?.words ?? "";
  }
}

const gantt = new Gantt(byId("chart"), byId("track"), byId("gantt"));

byId("zoom-in").addEventListener("click", () => gantt.zoomBy(2));
byId("zoom-out").addEventListener("click", () => gantt.zoomBy(0.5));
byId("zoom-all").addEventListener("click", () => gantt.zoomTo(1, 0));
gantt.frame.addEventListener("scroll", () => gantt.frame.scrollLeft !== gantt.view.from && gantt.draw());
new ResizeObserver(() => {
  const width = gantt.frame.clientWidth;
  if (gantt.plan && width > 0 && width !== gantt.view.width) requestAnimationFrame(() => gantt.show(gantt.plan));
}).observe(gantt.frame);

function showTip(event) {
  const tip = byId("tip");
  tip.textContent = gantt.point(event);
  tip.hidden = !tip.textContent;
  tip.style.left = `${Math.max(4, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 24))}px`;
  tip.style.top = `${Math.min(event.clientY + 18, innerHeight - tip.offsetHeight - 4)}px`;
}

function hideTip() {
  byId("tip").hidden = true;
  gantt.pointed?.remove();
}

gantt.svg.addEventListener("pointermove", (event) => {
  if (event.pointerType !== "mouse") return;
  if (event.buttons === 1) gantt.frame.scrollLeft -= event.movementX;
  showTip(event);
});
gantt.svg.addEventListener("pointerup", showTip);
gantt.svg.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && hideTip());
addEventListener("scroll", hideTip, true);
