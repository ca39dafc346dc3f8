// Times in words, as `Clock` in dffsp-io gives them. A moment is the seconds of the shop's own
// clock since 1970. It is only ever read as UTC, so the browser's time zone cannot shift it.
const calendar = data.calendar;
const unitSeconds = calendar?.unitSeconds ?? 1;
const DAY = 86400;

// Open time within one date, with the working seconds before it, and the kind of closure that it
// follows: none, a break, a night or days off.
const stretches = [];
for (const [start, length] of calendar?.periods ?? []) {
  const midnight = Math.min((Math.floor(start / DAY) + 1) * DAY, start + length);
  for (const [from, until] of [[start, midnight], [midnight, start + length]].filter(([from, until]) => from < until)) {
    const last = stretches.at(-1) ?? { worked: 0, from, seconds: 0 };
    const closure = [1, 4 * 3600, DAY].filter((least) => from - last.from - last.seconds >= least).length;
    stretches.push({ worked: last.worked + last.seconds, from, seconds: until - from, closure });
  }
}

// A start lies after a break, and a finish before it.
function momentAt(time, isFinish) {
  const second = Math.round(time * unitSeconds);
  const stretch = stretches[Math.max(0, partitionPoint(stretches, ({ worked }) => worked <= second - isFinish) - 1)];
  return stretch.from + second - stretch.worked;
}

// Rounding never goes into the next day: 23:59:59 is the promise of a day that has no work.
function dateParts(moment) {
  const step = data.unit === "s" ? 1 : 60;
  const rounded = Math.min(Math.round(moment / step) * step, (Math.floor(moment / DAY) + 1) * DAY - 1);
  const [weekday, day, month, year, clock] = new Date(rounded * 1000).toUTCString().split(/,? /);
  return { weekday, day: Number(day), month, year, clock: clock.slice(0, step === 1 ? 8 : 5) };
}

// A date leaves out the year in which the plan starts. It breaks only before its clock time.
function dateWords(moment) {
  const { weekday, day, month, year, clock } = dateParts(moment);
  const years = year === dateParts(stretches[0].from).year ? [] : [year];
  return `${[weekday, day, month, ...years].join("\u00a0")} ${clock}`;
}

function durationWords(time) {
  if (!data.unit) return String(Number(time.toFixed(9)));
  return `${time >= 0.1 ? Math.round(time * 100) / 100 : Number(time.toFixed(9))}\u00a0${data.unit}`;
}

// Days, hours and minutes, of which the largest and the next are told.
function clockLengthWords(seconds) {
  const whole = Math.round(seconds);
  const parts = [[whole / DAY, "d"], [(whole % DAY) / 3600, "h"], [(whole % 3600) / 60, "min"], [whole % 60, "s"]].map(([count, unit]) => [Math.floor(count), unit]);
  const first = parts.findIndex(([count]) => count > 0);
  return parts.slice(first, first + 2).filter(([count]) => count > 0).map((part) => part.join("\u00a0")).join(" ") || "<1\u00a0s";
}

const startWords = (time) => (calendar ? dateWords(momentAt(time, false)) : durationWords(time));
const finishWords = (time) => (calendar ? dateWords(momentAt(time, true)) : durationWords(time));

// A finish on the day of its start is only a clock time.
function spanWords([from, to]) {
  const [start, finish] = [startWords(from), to > from ? finishWords(to) : startWords(from)];
  const isSameDay = calendar && start.split(" ")[0] === finish.split(" ")[0];
  return `${start} to ${isSameDay ? finish.split(" ")[1] : finish}`;
}

const rangeWords = ([best, , worst]) => (best < worst ? `at best ${finishWords(best)}, at worst ${finishWords(worst)}` : "");

const promisedMoment = ({ job, due }) => calendar.promised[job] ?? momentAt(due, true);

function promisedWords(delivery) {
  if (delivery.due === null) return "";
  return calendar ? dateWords(promisedMoment(delivery)) : finishWords(delivery.due);
}

// Lateness runs on the clock from the promised date, which may lie before the start or in closed time.
function latenessWords(delivery) {
  const { isLate, done, due } = delivery;
  if (!isLate) return "";
  return calendar ? clockLengthWords(momentAt(done[USUAL], true) - promisedMoment(delivery)) : durationWords(done[USUAL] - due);
}

// Only the exact range can make it certain or impossible.
function chanceWords({ due, done, percent }) {
  if (due === null) return "";
  if (done[WORST] <= due) return "100%";
  if (done[BEST] > due) return "0%";
  const [, verdict] = data.verdicts.find(([least]) => percent >= least);
  const figure = { 0: "<1", 100: ">99" }[percent] ?? percent;
  return `${figure}%, ${verdict}`;
}

function setupWords({ fromFamily, delivery }) {
  return fromFamily && delivery.family ? `Set-up, ${fromFamily} to ${delivery.family}` : "Set-up";
}
