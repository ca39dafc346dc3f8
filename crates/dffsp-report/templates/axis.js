// The time axis of the SVG files, at any length: linear in working time, with a narrow gap for each
// closure. Its places count from its own left end.
const CLOSURES = [null, { mark: "break", widest: 3 }, { mark: "night", widest: 8 }, { mark: "days-off", widest: 14 }];
const [GAP_SHARE, THINNEST_GAP, CLOCK_ROOM, DATE_ROOM] = [0.07, 1.5, 44, 50];
const RIGHT_MARGIN = 20;
const CLOCK_STEPS = [1, 5, 10, 15, 30, 60, 120, 180, 360].map((minutes) => minutes * 60);

const dayNumber = (moment) => Math.floor(moment / DAY);
const monthNumber = (moment) => new Date(moment * 1000).getUTCFullYear() * 12 + new Date(moment * 1000).getUTCMonth();
// Each has the number of a moment's period, the pixels that one needs, and the parts of its label in
// full and in short.
const PERIODS = [
  [dayNumber, 80, ["weekday", "day", "month"], ["weekday"]],
  [dayNumber, DATE_ROOM, ["day", "month"], ["day"]],
  [(moment) => Math.floor((moment / DAY + 3) / 7), DATE_ROOM, ["day", "month"], ["day"]],
  [monthNumber, 60, ["month", "year"], ["month"]],
  [(moment) => Math.floor(monthNumber(moment) / 12), 0, ["year"], ["year"]],
];

// Leaves out each tick whose label would touch the one before.
function spaced(ticks) {
  let free = -Infinity;
  return ticks.filter(({ x, label }) => {
    if (x < free) return false;
    free = x + textWidth(label, 12) + 8;
    return true;
  });
}

class TimeAxis {
  constructor(end, length) {
    Object.assign(this, { end, length, gaps: [], hidesClosures: false });
    this.stretches = stretches.filter(({ worked }) => worked < end * unitSeconds);
    const widths = [];
    for (let kind = CLOSURES.length - 1; kind > 0; kind--) {
      const count = this.stretches.filter(({ closure }) => closure === kind).length;
      widths[kind] = Math.min(CLOSURES[kind].widest, widths[kind + 1] ?? Infinity, (GAP_SHARE * length) / count);
    }
    let shift = 0;
    this.stretches.forEach(({ worked, from, closure }, index) => {
      if (!closure) return;
      const [width, before] = [widths[closure], stretches[index - 1]];
      if (width < THINNEST_GAP) this.hidesClosures = true;
      else this.gaps.push({ time: worked / unitSeconds, width, shift: (shift += width), mark: CLOSURES[closure].mark, dates: [before.from + before.seconds, from] });
    });
    this.scale = (length - shift) / end;
    this.gaps.forEach((gap, index) => (gap.x = this.x(gap.time, index)));
    this.dates = this.dateTicks();
    // A clock time means nothing unless each day has its label.
    const showsDays = this.periodStarts(dayNumber).length * DATE_ROOM <= length;
    this.clockStep = showsDays && CLOCK_STEPS.find((step) => (step / unitSeconds) * this.scale >= CLOCK_ROOM);
  }

  x(time, gapsBefore) {
    return time * this.scale + (this.gaps[gapsBefore - 1]?.shift ?? 0);
  }

  // A calendar is exact to the second, so half of one decides on which side a time falls.
  gapsBefore(time, seconds) {
    return partitionPoint(this.gaps, (gap) => gap.time < time + seconds / unitSeconds);
  }

  startX(time) {
    return this.x(time, this.gapsBefore(time, 0.5));
  }

  finishX(time) {
    return this.x(time, this.gapsBefore(time, -0.5));
  }

  timeAt(x) {
    const count = partitionPoint(this.gaps, (gap) => gap.x < x);
    const gap = this.gaps[count - 1];
    return gap ? Math.max(gap.time, (x - gap.shift) / this.scale) : x / this.scale;
  }

  // The parts of a span that no gap cuts.
  pieces([start, finish]) {
    const first = this.gapsBefore(start, 0.5);
    const last = Math.max(first, this.gapsBefore(finish, -0.5));
    const pieces = [];
    for (let index = first; index <= last; index++) {
      const [from, to] = [index > first ? this.gaps[index - 1].time : start, index < last ? this.gaps[index].time : finish];
      pieces.push({ left: this.x(from, index), right: this.x(to, index), gapsBefore: index });
    }
    return pieces;
  }

  periodStarts(period) {
    return this.stretches.filter(({ from }, index) => index === 0 || period(from) !== period(stretches[index - 1].from));
  }

  // The first working moment of each day, week, month or year. A short one never pushes out the label
  // of the next, whose work would then be misdated.
  dateTicks() {
    for (const [period, room, ...forms] of PERIODS) {
      const firsts = this.periodStarts(period);
      if (firsts.length * room > this.length) continue;
      const places = firsts.map(({ worked }) => this.startX(worked / unitSeconds));
      const ticks = firsts.map(({ from }, index) => {
        const labels = forms.map((parts) => parts.map((part) => dateParts(from)[part]).join(" "));
        const fits = (label) => places[index] + textWidth(label, 12) + 8 <= (places[index + 1] ?? this.length + RIGHT_MARGIN + 8);
        return { x: places[index], label: room ? labels.find(fits) : labels[0] };
      });
      return spaced(ticks.filter(({ label }) => label));
    }
  }

  // Round numbers between two places or, where there is room, round clock times and those at which work resumes.
  timeTicks(left, right) {
    const [from, to] = [this.timeAt(left), Math.min(this.end, this.timeAt(right))];
    if (!calendar) {
      const times = ticksBetween(from, to, Math.max(4, Math.floor((right - left) / 90)));
      return spaced(times.map((time) => ({ x: this.startX(time), label: String(time) })));
    }
    const [ticks, step] = [[], this.clockStep];
    for (const { worked, from: first, seconds } of step ? this.stretches : []) {
      const [low, high] = [Math.max(0, from * unitSeconds - worked), Math.min(seconds - 1, to * unitSeconds - worked)];
      const next = (moment) => (Math.floor(moment / step) + 1) * step;
      for (let moment = low > 0 ? next(first + low) : first; moment <= first + high; moment = next(moment)) {
        ticks.push({ x: this.startX((worked + moment - first) / unitSeconds), label: dateParts(moment).clock.slice(0, 5) });
      }
    }
    return spaced(ticks);
  }
}
