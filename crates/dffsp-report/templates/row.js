// One machine's row, in the places of the axis. Only what lies in the view is drawn.
const [MOST_TRIANGLES, THINNEST_BAR, NARROWEST_NAMED_BAR, UPRIGHT_NAME_WIDTH] = [40, 3, 6, 10];

// A job has one colour, whichever schedule is shown.
const COLOURS = Array.from({ length: 10 }, (_, index) => `c${index}`);
const colourOf = ({ delivery }) => COLOURS[delivery.job % COLOURS.length];

class MachineRow {
  constructor(view, resource, top) {
    Object.assign(this, { view, resource, top, barTop: top + 3, barHeight: Math.max(Math.round(view.rowHeight * 0.6), view.rowHeight - 14) });
    this.notYetFree = resource.ready ? [{ span: () => [0, resource.ready] }] : [];
  }

  // The usual spans of some activities, cut at closed time and at the view's edges.
  bars(activities) {
    const [{ axis, from, to }, bars] = [this.view, []];
    for (const activity of activities) {
      for (const piece of axis.pieces(activity.span())) {
        const [left, right, last] = [Math.max(piece.left, from), Math.min(piece.right, to), bars.at(-1)];
        if (right <= left) continue;
        // Bars too thin to see are joined, as wide as their work together.
        if (last?.gapsBefore === piece.gapsBefore && right - last.left < THINNEST_BAR) last.width += right - left;
        else bars.push({ activity, left, width: right - left, gapsBefore: piece.gapsBefore });
      }
    }
    return bars;
  }

  path(bars, inset = 0, height = this.barHeight) {
    return bars.map(({ left, width }) => box(left, this.barTop + inset, width > 4 ? width - 0.8 : width, height)).join("");
  }

  triangle({ finishes }) {
    const [best, usual, worst] = finishes.map((time) => this.view.axis.finishX(time));
    const [peak, base] = [this.barTop + this.barHeight, this.top + this.view.rowHeight - 2];
    return best < worst && best < this.view.to && worst > this.view.from ? `M${best} ${base}L${usual} ${peak}L${worst} ${base}z` : "";
  }

  // The activities from the last that starts before one place to the first that starts after another.
  activitiesBetween(left, right) {
    const { activities } = this.resource;
    const [first, last] = [left, right].map((x) => partitionPoint(activities, (activity) => this.view.axis.startX(activity.span()[0]) <= x));
    return activities.slice(Math.max(0, first - 1), last + 1);
  }

  draw(plot) {
    const { resource, barHeight } = this;
    const shown = this.activitiesBetween(this.view.from, this.view.to);
    const [setups, work, holds] = [SETUP, WORK, HOLD].map((kind) => shown.filter((activity) => activity.kind === kind));
    addPath(plot, "ready", this.path(this.bars(this.notYetFree)));
    for (const activity of resource.work.length > MOST_TRIANGLES ? resource.work.slice(-1) : resource.work) {
      addPath(plot, `spread ${colourOf(activity)}`, this.triangle(activity));
    }
    addPath(plot, "hold", this.path(this.bars(holds)));
    // A path for each colour keeps a row of thousands of bars light.
    const bars = this.bars(work);
    for (const colour of COLOURS) addPath(plot, `work ${colour}`, this.path(bars.filter(({ activity }) => colourOf(activity) === colour)));
    addPath(plot, "setup", this.path(this.bars(setups), barHeight / 4, barHeight / 2));
    addPath(plot, "fixed", this.path(this.bars(work.filter(({ delivery }) => delivery.isFixed))));
    addPath(plot, "late", this.path(this.bars(work.filter(({ delivery }) => delivery.isLate)), -2, 3));
    this.drawNames(plot, bars);
  }

  // A job's name goes on the widest of its bars, or else across them all, or upright in a tall row.
  drawNames(plot, bars) {
    const byActivity = new Map(bars.map(({ activity }) => [activity, []]));
    for (const bar of bars) byActivity.get(bar.activity).push(bar);
    const y = this.barTop + this.barHeight / 2;
    let free = -Infinity;
    for (const [activity, own] of byActivity) {
      const { name } = activity.delivery;
      const widest = own.reduce((a, b) => (b.width > a.width ? b : a));
      if (widest.width < NARROWEST_NAMED_BAR) continue;
      const across = { left: own[0].left, width: own.at(-1).left + own.at(-1).width - own[0].left };
      const { left, width } = textWidth(name, 11) <= widest.width - 3 ? widest : across;
      const isUpright = this.barHeight > width && textWidth(name, 11) > width - 3;
      const [label, x] = isUpright ? [jobNames.shortened(name, this.barHeight - 3, 11), widest.left + widest.width / 2] : [jobNames.shortened(name, width - 3, 11), left + width / 2];
      if (!label || x < free) continue;
      free = x + UPRIGHT_NAME_WIDTH;
      add(plot, "text", { class: `job ${colourOf(activity)}`, x, y: y + 4, ...(isUpright && { transform: `rotate(-90 ${x} ${y})` }) }, label);
    }
  }

  // What the machine does at a place, in words, and its job's delivery.
  at(x) {
    const { resource, view: { axis } } = this;
    const covers = (activity) => axis.startX(activity.span()[0]) - 1 <= x && x <= axis.finishX(activity.span()[1]) + 1;
    if (this.notYetFree.some(covers)) return { words: `${resource.name} is free from ${startWords(resource.ready)}` };
    const near = this.activitiesBetween(x - 1, x).filter(covers);
    const activity = near.find(({ kind }) => kind === WORK) ?? near.find(takesTime);
    if (!activity) return null;
    const { kind, delivery } = activity;
    const what = [`${setupWords(activity)}, for `, "", "Blocked by "][kind];
    const range = kind === WORK && rangeWords(activity.finishes);
    const lines = [`${what}${delivery.name} on ${resource.name}`, spanWords(activity.span()), range && `Ends ${range}`, kind === WORK && delivery.family];
    return { delivery, words: lines.filter(Boolean).join("\n") };
  }
}
