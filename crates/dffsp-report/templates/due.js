// The due dates under a factory's machines. If their names need too many lanes, only the marks are
// drawn: a lane of missed dates, and one of the rest.
const [LANE_HEIGHT, MOST_LANES, LONGEST_DUE_NAME] = [14, 8, 110];

class DueDates {
  constructor(axis, factory) {
    const onAxis = factory.deliveries.filter(({ due }) => due !== null && due <= axis.end).sort((a, b) => a.due - b.due);
    this.dates = onAxis.map((delivery) => {
      const x = axis.finishX(delivery.due);
      return { delivery, x, until: delivery.isLate ? axis.finishX(delivery.done[USUAL]) : x };
    });
    const free = Array(MOST_LANES).fill(-Infinity);
    this.isCrowded = !this.dates.every((date) => {
      date.name = jobNames.shortened(date.delivery.name, LONGEST_DUE_NAME, 11);
      const width = textWidth(date.name, 11);
      // Before the mark, the name lies in the day that is promised.
      date.nameX = date.x - 7 - width >= 0 ? date.x - 7 - width : Math.min(date.until + 7, axis.length - width);
      date.lane = free.findIndex((from) => from <= Math.min(date.nameX, date.x - 5));
      if (date.lane >= 0) free[date.lane] = Math.max(date.nameX + width, date.until) + 8;
      return date.lane >= 0;
    });
    const anyLate = onAxis.some(({ isLate }) => isLate);
    if (this.isCrowded) for (const date of this.dates) date.lane = Number(anyLate && !date.delivery.isLate);
    this.height = this.dates.reduce((most, { lane }) => Math.max(most, (lane + 1) * LANE_HEIGHT + 4), 0);
  }

  static middle(date, top) {
    return top + 2 + (date.lane + 0.5) * LANE_HEIGHT;
  }

  static diamond(date, top) {
    return `M${date.x.toFixed(1)} ${DueDates.middle(date, top) - 5}l5 5-5 5-5-5z`;
  }

  draw(plot, { from, to }, top) {
    const lastDrawn = [];
    for (const date of this.dates) {
      const y = DueDates.middle(date, top);
      if (from - 5 < date.x && date.x < to + 5 && !(date.x - lastDrawn[date.lane] < 4)) {
        addPath(plot, date.delivery.isLate ? "missed" : "due", DueDates.diamond(date, top));
        lastDrawn[date.lane] = date.x;
      }
      if (this.isCrowded || date.x - LONGEST_DUE_NAME - 7 > to || date.until + LONGEST_DUE_NAME < from) continue;
      if (date.delivery.isLate && date.x < to && date.until > from) addPath(plot, "delay", `M${date.x} ${y}H${date.until}m0-4v8`);
      add(plot, "text", { class: "small", x: date.nameX, y: y + 4 }, date.name);
    }
  }

  at(x, depth) {
    const lane = Math.floor((depth - 2) / LANE_HEIGHT);
    const reach = (date) => (this.isCrowded ? date.x : date.until) + 6;
    return this.dates.find((date) => date.lane === lane && date.x - 6 <= x && x <= reach(date))?.delivery;
  }
}
