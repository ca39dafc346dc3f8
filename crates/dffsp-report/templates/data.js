// Unpacks what shop_data.rs and chart_data.rs wrote. Every time was worked out in Rust.
const data = JSON.parse(byId("data").textContent);
const CASES = [0, 1, 2];
const [BEST, USUAL, WORST] = CASES;
const [SETUP, WORK, HOLD] = [0, 1, 2];
const inUnits = (ticks) => ticks / 10 ** data.places;
const digitValues = new Map([...data.digits].map((digit, value) => [digit, value]));

function unpack(text) {
  const numbers = [];
  let quotient = 0;
  for (const digit of text) {
    const value = digitValues.get(digit);
    if (value >= data.finalDigits) {
      quotient = quotient * 10 + value - data.finalDigits;
    } else {
      numbers.push(quotient * data.finalDigits + value);
      quotient = 0;
    }
  }
  return numbers;
}

function unpackSparse(text, length) {
  const [pairs, numbers] = [unpack(text), new Float64Array(length)];
  for (let pair = 0, at = -1; pair < pairs.length; pair += 2) {
    at += pairs[pair] + 1;
    numbers[at] = pairs[pair + 1];
  }
  return numbers;
}

// Undoes `near` of packed.rs.
const fromNear = (code, guess) => (code > 2 * guess ? code : code % 2 ? guess - (code + 1) / 2 : guess + code / 2);

const durations = data.durations.map(unpack);
const fixedJobs = new Set(data.fixed);

// A span of one machine's time that goes to one job. Its times lie in the machine's list, from `at`.
class Activity {
  constructor(resource, kind, delivery) {
    [this.resource, this.kind, this.delivery, this.at] = [resource, kind, delivery, resource.times.length];
  }

  span(which = USUAL) {
    return this.resource.times.slice(this.at + 2 * which, this.at + 2 * which + 2);
  }

  get finishes() {
    return CASES.map((which) => this.span(which)[1]);
  }
}

// `ticks` are the start and finish of each case in turn.
function addActivity(resource, kind, delivery, ticks) {
  const activity = new Activity(resource, kind, delivery);
  resource.times.push(...ticks.map(inUnits));
  resource.activities.push(activity);
  if (kind === SETUP) activity.fromFamily = resource.work.at(-1)?.delivery.family ?? resource.family;
  if (kind === WORK) resource.work.push(activity);
  delivery.activities.push(activity);
}

function unpackResources(packed, factory) {
  const counts = unpack(packed.visits);
  const total = counts.reduce((sum, count) => sum + count, 0);
  const positions = unpackSparse(packed.positions, total);
  const spans = packed.spans.map((texts) => texts.map((text) => (text ? unpackSparse(text, 3 * total) : [])));
  const guesses = durations[factory.index] ?? durations[0];
  let visit = 0;
  return data.resources[factory.index].map(([station, name, ready, family], index) => {
    const resource = { name, ready, family: data.familyNames[family] ?? "", activities: [], work: [], times: [] };
    const free = [0, 0, 0];
    for (let position = -1, end = visit + counts[index]; visit < end; visit++) {
      position = fromNear(positions[visit], position + 1);
      const delivery = factory.deliveries[position];
      for (const [kind, [idles, lengths]] of spans.entries()) {
        if (kind !== WORK && !CASES.some((which) => lengths[3 * visit + which])) continue;
        const ticks = [];
        for (const which of CASES) {
          const guess = kind === WORK ? guesses[3 * (delivery.job * data.stationCount + station) + which] : 0;
          const start = free[which] + (idles[3 * visit + which] ?? 0);
          free[which] = start + fromNear(lengths[3 * visit + which] ?? 0, guess);
          ticks.push(start, free[which]);
        }
        addActivity(resource, kind, delivery, ticks);
      }
    }
    return resource;
  });
}

const latest = (times) => CASES.map((which) => times.reduce((most, time) => Math.max(most, time[which]), 0));
const workOf = ({ activities }) => activities.filter(({ kind }) => kind === WORK);

function unpackFactory(packed) {
  const factory = { index: packed.factory, name: data.factories[packed.factory] };
  factory.deliveries = unpack(packed.jobs).map((job, position) => ({
    job, factory, position, name: data.jobs[job], activities: [], percent: 100,
    due: data.due[job] ?? null, family: data.familyNames[data.families[job]] ?? "", isFixed: fixedJobs.has(job),
  }));
  factory.resources = unpackResources(packed, factory);
  for (const delivery of factory.deliveries) {
    delivery.done = workOf(delivery).at(-1).finishes;
    delivery.isLate = delivery.due !== null && delivery.done[USUAL] > delivery.due;
  }
  factory.end = latest(factory.deliveries.map(({ done }) => done));
  return factory;
}

// One schedule: the factories that have jobs, each with its machines, and each job's delivery.
function unpackPlan(detail) {
  const [deliveries, chances] = [data.jobs.map(() => null), unpack(detail.chances)];
  const factories = detail.timetables.map((index) => unpackFactory(data.timetables[index]));
  for (const delivery of factories.flatMap((factory) => factory.deliveries)) deliveries[delivery.job] = delivery;
  const atRisk = unpack(detail.atRisk).map((job, index) => Object.assign(deliveries[job], { percent: chances[index] }));
  return { factories, deliveries, atRisk, resources: factories.flatMap(({ resources }) => resources) };
}
