// Unpacks what shop_data.rs and chart_data.rs wrote. Every time was worked out in Rust.
const data = JSON.parse(byId("data").textContent);
const CASES = [0, 1, 2];
const [BEST, USUAL, WORST] = CASES;
const [SETUP, WORK, HOLD] = [0, 1, 2];
const machineCount = data.machines.length;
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

const routes = data.routes.map(({ durations, skips }) => ({
  durations: unpack(durations),
  skips: unpackSparse(skips, data.jobs.length * machineCount),
}));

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
  const { durations, skips } = routes[Math.min(factory.index, routes.length - 1)];
  const [setups, leads, holds] = [packed.setups, packed.leads, packed.holds].map((text) => unpackSparse(text, factory.deliveries.length * machineCount * 3));
  return data.machines.map((name, station) => {
    const resource = { name, station, ready: data.ready[factory.index]?.[station], family: data.familyNames[data.presentFamilies[factory.index]?.[station]] ?? "", activities: [], work: [], times: [] };
    let free = [0, 0, 0];
    for (const delivery of factory.deliveries.filter(({ job }) => !skips[job * machineCount + station])) {
      const of = (numbers, row) => CASES.map((which) => numbers[(row * machineCount + station) * 3 + which]);
      const after = (moments, lengths) => moments.map((moment, which) => moment + lengths[which]);
      const start = after(free, of(leads, delivery.position));
      const finish = after(start, of(durations, delivery.job));
      const spans = [[free, after(free, of(setups, delivery.position))], [start, finish], [finish, after(finish, of(holds, delivery.position))]];
      spans.forEach(([from, to], kind) => {
        if (kind === WORK || CASES.some((which) => from[which] < to[which])) addActivity(resource, kind, delivery, CASES.flatMap((which) => [from[which], to[which]]));
      });
      free = spans[HOLD][1];
    }
    return resource;
  });
}

const latest = (times) => CASES.map((which) => times.reduce((most, time) => Math.max(most, time[which]), 0));
const workOf = ({ activities }) => activities.filter(({ kind }) => kind === WORK);

function unpackFactory(packed, index, chances) {
  const factory = { index, name: data.factories[index] };
  factory.deliveries = unpack(packed.order).map((job, position) => ({
    job, factory, position, name: data.jobs[job], activities: [], percent: chances[job],
    due: data.due[job] ?? null, family: data.familyNames[data.families[job]] ?? "", isFixed: position < data.fixed[index],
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
  const factories = detail.timetables.map((at, index) => unpackFactory(data.timetables[at], index, chances)).filter((factory) => factory.deliveries.length);
  for (const delivery of factories.flatMap((factory) => factory.deliveries)) deliveries[delivery.job] = delivery;
  return { factories, deliveries, resources: factories.flatMap(({ resources }) => resources), atRisk: unpack(detail.atRisk).map((job) => deliveries[job]) };
}
