// Loaded before a generator, so that STORM_SEED decides its randomness and its clocks. seed.c explains the clocks.
const REPEATABLE_FOR_MS = 250;
const seed = Math.imul(Number(process.env.STORM_SEED ?? 0), 2654435761) & 0x7fffffff;

function seedRandom() {
  let state = seed;
  const nextWord = () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (bits ^ (bits >>> 16)) >>> 0;
  };
  Math.random = () => (nextWord() * 2 ** 21 + (nextWord() >>> 11)) / 2 ** 53;
}

function seedClocks() {
  const realTime = process.uptime;
  let readings = 0;
  let first;
  const elapsedMs = () => {
    const now = realTime() * 1000;
    first ??= now;
    const counted = ++readings / 1000;
    return now - first < REPEATABLE_FOR_MS ? counted : Math.max(counted, now - first);
  };
  Date.now = () => (seed % 1700000000) * 1000 + (seed % 499) + Math.floor(elapsedMs());
  globalThis.Date = new Proxy(Date, {
    construct: (date, values, made) =>
      Reflect.construct(date, values.length > 0 ? values : [Date.now()], made),
  });
  performance.now = () => (seed % 20011) / 1000 + elapsedMs();
  process.hrtime.bigint = () => BigInt(seed * 31 + Math.round(elapsedMs() * 1e6));
}

if (seed !== 0) {
  seedRandom();
  seedClocks();
}
