// One machine's row, in the places of the axis. Only what lies in the view is drawn.
const [MOST_TRIANGLES, THINNEST_BAR] = [40, 3];

class MachineRow {
  constructor(view, table, machine, top) {
    Object.assign(this, { view, table, machine, top, barTop: top + 3, barHeight: Math.max(Math.round(view.rowHeight * 0.6), view.rowHeight - 14) });
  }

  // The spans of some positions, cut at closed time and at the view's edges.
  bars(positions, spanOf) {
    const [{ axis, from, to }, bars] = [this.view, []];
    for (const position of positions) {
      const span = spanOf(position, this.machine);
      for (const piece of span ? axis.pieces(span) : []) {
        const [left, right, last] = [Math.max(piece.left, from), Math.min(piece.right, to), bars.at(-1)];
        if (right <= left) continue;
        // Bars too thin to see are joined, as wide as their work together.
        if (last?.gapsBefore === piece.gapsBefore && right - last.left < THINNEST_BAR) last.width += right - left;
        else bars.push({ position, left, width: right - left, gapsBefore: piece.gapsBefore });
      }
    }
    return bars;
  }

  path(bars, inset = 0, height = this.barHeight) {
    return bars.map(({ left, width }) => box(left, this.barTop + inset, width > 4 ? width - 0.8 : width, height)).join("");
  }

  triangle(position) {
    const [best, usual, worst] = [BEST, USUAL, WORST].map((which) => this.view.axis.finishX(this.table.work(position, this.machine, which)[1]));
    const [peak, base] = [this.barTop + this.barHeight, this.top + this.view.rowHeight - 2];
    return best < worst && best < this.view.to && worst > this.view.from ? `M${best} ${base}L${usual} ${peak}L${worst} ${base}z` : "";
  }

  // The positions from the last that starts before the view to the first that starts after it.
  positionsBetween(left, right) {
    const queue = this.table.queues[this.machine];
    const [first, last] = [left, right].map((x) => partitionPoint(queue, (position) => this.view.axis.startX(this.table.work(position, this.machine)[0]) <= x));
    return queue.slice(Math.max(0, first - 1), last + 1);
  }

  readySpan() {
    const ready = data.ready[this.table.factory]?.[this.machine];
    return ready ? [0, ready] : null;
  }

  draw(plot) {
    const { table, barHeight } = this;
    const [queue, shown] = [table.queues[this.machine], this.positionsBetween(this.view.from, this.view.to)];
    addPath(plot, "ready", this.path(this.bars([0], () => this.readySpan())));
    for (const position of queue.length > MOST_TRIANGLES ? queue.slice(-1) : queue) {
      addPath(plot, "spread", this.triangle(position), { fill: table.colour(position), stroke: table.colour(position) });
    }
    addPath(plot, "hold", this.path(this.bars(shown, table.hold)));
    // A path for each colour keeps a row of thousands of bars light.
    const work = this.bars(shown, table.work);
    for (const fill of data.colours) addPath(plot, "work", this.path(work.filter((bar) => table.colour(bar.position) === fill)), { fill });
    addPath(plot, "setup", this.path(this.bars(shown, table.setup), barHeight / 4, barHeight / 2));
    const workOf = (flag) => this.bars(shown.filter((position) => table.deliveries[position][flag]), table.work);
    addPath(plot, "fixed", this.path(workOf("isFixed")));
    addPath(plot, "late", this.path(workOf("isLate"), -2, 3));
    this.drawNames(plot, work);
  }

  // A job's name goes on the widest of its bars, or else across them all, or upright in a tall row.
  drawNames(plot, bars) {
    const byPosition = new Map(bars.map(({ position }) => [position, []]));
    for (const bar of bars) byPosition.get(bar.position).push(bar);
    const y = this.barTop + this.barHeight / 2;
    for (const [position, own] of byPosition) {
      const { name } = this.table.deliveries[position];
      const widest = own.reduce((a, b) => (b.width > a.width ? b : a));
      if (widest.width < 9) continue;
      const across = { left: own[0].left, width: own.at(-1).left + own.at(-1).width - own[0].left };
      const { left, width } = textWidth(name, 11) <= widest.width - 3 ? widest : across;
      const isUpright = this.barHeight > width && textWidth(name, 11) > width - 3;
      const [label, x] = isUpright ? [shortened(name, this.barHeight - 3, 11), widest.left + widest.width / 2] : [shortened(name, width - 3, 11), left + width / 2];
      if (label) add(plot, "text", { class: "job", x, y: y + 4, ...(isUpright && { transform: `rotate(-90 ${x} ${y})` }) }, label);
    }
  }

  // The position of the job that has the machine at a place, and what it does there in words.
  at(x) {
    const { table, machine, view } = this;
    const covers = (span) => span && view.axis.startX(span[0]) - 1 <= x && x <= view.axis.finishX(span[1]) + 1;
    if (covers(this.readySpan())) return { words: `${data.machines[machine]} is free from ${startWords(this.readySpan()[1])}` };
    for (const [spanOf, what] of [[table.work, ""], [table.setup, "Set-up for "], [table.hold, "Blocked by "]]) {
      const position = this.positionsBetween(x, x).find((position) => covers(spanOf(position, machine)));
      if (position === undefined) continue;
      const range = what ? "" : rangeWords([BEST, USUAL, WORST].map((which) => table.work(position, machine, which)[1]));
      const lines = [`${what}${table.deliveries[position].name} on ${data.machines[machine]}`, spanWords(spanOf(position, machine)), range && `Ends ${range}`];
      return { position, words: lines.filter(Boolean).join("\n") };
    }
    return null;
  }
}
