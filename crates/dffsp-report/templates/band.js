// One factory's band: its heading, axis, machines and due dates.
const [HEADING_HEIGHT, LABEL_HEIGHT] = [32, 16];

// What the bands of a picture share. `from` and `to` are the places of the axis that are in view.
function viewOf(plan, width, zoom, rowHeight) {
  const widest = plan.resources.reduce((most, { name }) => Math.max(most, textWidth(name, 12)), 24);
  const left = Math.ceil(Math.min(widest, 170, width / 4)) + 16;
  const worst = latest(plan.factories.map(({ end }) => end))[WORST];
  const reachesDeadline = data.deadline !== null && data.deadline <= data.farthestDeadline * worst;
  const room = width - left - RIGHT_MARGIN;
  const axis = new TimeAxis(Math.max(worst, reachesDeadline ? data.deadline : 0) || 1, room * zoom);
  return { width, left, room, axis, rowHeight, from: 0, to: room, machineNames: new Names(plan.resources.map(({ name }) => name)) };
}

// How to read the axis, and what is left out.
function captionOf(plan, { axis }) {
  const idle = data.factories.length - plan.factories.length;
  const closed = axis.hidesClosures ? "The axis is working time: shorter closures take no room." : axis.gaps.length && "Closed time is drawn narrow.";
  return [
    calendar ? closed : data.unit && `Working time in ${data.unit}.`,
    data.deadline > axis.end && "The deadline lies beyond the chart.",
    idle && `Factories without jobs (${idle}) are left out.`,
  ].filter(Boolean).join(" ");
}

for (const sample of document.querySelectorAll("#look > path")) {
  const [item, meaning] = [add(byId("legend"), "li", { "data-mark": sample.classList[0] }), sample.nextElementSibling.textContent];
  const swatch = addSvg(item);
  swatch.setAttribute("class", "gantt");
  swatch.setAttribute("aria-hidden", true);
  swatch.append(sample);
  item.append(meaning);
}

// Shows the items of a legend whose marks are in a chart, and no other.
function fitLegend(legend, chart) {
  for (const item of legend.children) item.hidden = !chart.querySelector(`.${item.dataset.mark}`);
}

class Band {
  constructor(view, factory, top) {
    const labelLines = calendar && view.axis.clockStep ? 2 : 1;
    Object.assign(this, { view, factory, top, plotTop: top + HEADING_HEIGHT + labelLines * LABEL_HEIGHT });
    this.rows = factory.resources.map((resource, row) => new MachineRow(view, resource, this.plotTop + row * view.rowHeight));
    this.dueDates = new DueDates(view.axis, factory);
    this.dueTop = this.plotTop + this.rows.length * view.rowHeight;
    this.bottom = this.dueTop + this.dueDates.height;
  }

  draw(svg) {
    const { view, factory, plotTop } = this;
    const { axis, from, to, left } = view;
    const height = this.bottom - plotTop;
    const plot = add(svg, "g", { transform: `translate(${left - from} 0)` });
    const inView = (x) => from - 0.5 <= x && x <= to + 0.5;
    const block = (low, high) => (Math.max(low, from) < Math.min(high, to) ? box(Math.max(low, from), plotTop, Math.min(high, to) - Math.max(low, from), height) : "");
    const uprights = (places) => places.filter(inView).map((x) => `M${x.toFixed(1)} ${plotTop}v${height}`).join("");
    const [best, usual, worst] = factory.end.map((time) => axis.finishX(time));
    const times = axis.timeTicks(from, to);
    addPath(plot, "plot", block(from, to));
    addPath(plot, "range", block(best, worst));
    addPath(plot, "grid", uprights([...axis.dates, ...times].map(({ x }) => x)));
    for (const { mark } of CLOSURES.slice(1)) {
      addPath(plot, mark, axis.gaps.filter((gap) => gap.mark === mark).map(({ x, width }) => block(x, x + width)).join(""));
    }
    for (const row of this.rows) row.draw(plot);
    addPath(plot, "finish", uprights([usual]));
    if (data.deadline !== null && data.deadline <= axis.end) addPath(plot, "deadline", uprights([axis.finishX(data.deadline)]));
    this.dueDates.draw(plot, view, this.dueTop);
    this.drawLabels(plot, times);
    this.plot = plot;
    this.drawMargin(svg);
  }

  drawLabels(plot, times) {
    const { axis, from, to } = this.view;
    const dates = axis.dates.filter(({ x }) => from <= x && x <= to);
    // The day that is under way keeps its label at the left edge.
    const current = axis.dates.findLast(({ x }) => x < from);
    if (current && from + textWidth(current.label, 12) + 8 < (dates[0]?.x ?? Infinity)) dates.unshift({ ...current, x: from });
    for (const { x, label } of dates.filter(({ x, label }) => x + textWidth(label, 12) <= to + RIGHT_MARGIN)) {
      add(plot, "text", { class: "date", x, y: this.top + HEADING_HEIGHT + 11 }, label);
    }
    const isWhole = ({ x, label }) => x + textWidth(label, 12) / 2 <= to + RIGHT_MARGIN;
    for (const { x, label } of times.filter(isWhole)) add(plot, "text", { class: "quiet", x, y: this.plotTop - 5, "text-anchor": "middle" }, label);
  }

  drawMargin(svg) {
    const { view: { left, width, room, machineNames }, factory, plotTop } = this;
    const margins = [[0, left - 5], [left + room + 5, RIGHT_MARGIN]];
    add(svg, "path", { d: margins.map(([x, across]) => box(x, plotTop, across, this.bottom - plotTop)).join(""), class: "margin" });
    const late = factory.deliveries.filter(({ isLate }) => isLate).length;
    const [jobs, done] = [counted(factory.deliveries.length, "job"), `done ${calendar ? "" : "at "}${finishWords(factory.end[USUAL])}`];
    const summaries = [[jobs, late && `${late} late`, done], [late && `${late} late`, done]].map((parts) => parts.filter(Boolean).join(", "));
    const summary = summaries.find((text) => textWidth(text, 13) + 80 <= width) ?? done;
    const name = factoryNames.shortened(factory.name, Math.max(70, width - textWidth(summary, 13) - 20) / 1.15, 13);
    add(add(svg, "text", { class: "factory", y: this.top + 24 }, name), "tspan", { class: "quiet", dx: 10 }, summary);
    const place = { x: left - 10, "text-anchor": "end" };
    for (const row of this.rows) add(svg, "text", { ...place, y: row.barTop + row.barHeight / 2 + 4 }, machineNames.shortened(row.resource.name, left - 12, 12));
    if (this.dueDates.height) add(svg, "text", { ...place, class: "quiet", y: this.dueTop + 13 }, "Due");
  }

  // Marks one job on every machine and at its due date.
  outline(mark, delivery) {
    const { from, to } = this.view;
    const work = workOf(delivery);
    const rows = work.map(({ resource }) => this.rows.find((row) => row.resource === resource));
    const date = this.dueDates.dates.find((date) => date.delivery === delivery && from <= date.x && date.x <= to);
    const group = add(this.plot, "g");
    const bars = rows.map((row, index) => row.bars([work[index]]));
    addPath(group, mark, rows.map((row, index) => row.path(bars[index])).join("") + (date ? DueDates.diamond(date, this.dueTop) : ""));
    // A bar that is too thin for its name gets it underneath.
    const [name, first] = [delivery.name, bars.findIndex((own) => own.length)];
    if (mark === "found" && first >= 0 && bars.every((own) => !own.length || own.at(-1).left + own.at(-1).width - own[0].left - 3 < textWidth(name, 11))) {
      const x = Math.min(bars[first][0].left, to - textWidth(name, 13));
      add(group, "text", { class: "flag", x, y: rows[first].barTop + rows[first].barHeight + 12 }, name);
    }
    return group;
  }

  // What lies at a place, in words, and its job's delivery.
  at(x, y) {
    if (y < this.plotTop || y >= this.bottom) return null;
    const due = y >= this.dueTop && this.dueDates.at(x, y - this.dueTop);
    if (due) return { delivery: due, words: `${due.name}\nPromised ${promisedWords(due)}\nPlanned ${finishWords(due.done[USUAL])}${due.isLate ? `\nLate by ${latenessWords(due)}` : ""}` };
    const gap = this.view.axis.gaps.find((gap) => gap.x <= x && x <= gap.x + gap.width);
    if (gap) return { words: `Closed from ${gap.dates.map(dateWords).join(" to ")}` };
    return this.rows[Math.floor((y - this.plotTop) / this.view.rowHeight)]?.at(x);
  }
}
