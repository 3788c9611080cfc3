const TOLERANCE = { timeS: 0.5, rangeM: 1.5 };

/** Pairs events with planted breakers one to one, the nearest centroids first, and scores the pairing. */
export function matchBreakers(events, breakers, tolerance = TOLERANCE) {
  const near = breakers.flatMap((breaker) =>
    Array.from(events.timeS, (timeS, event) => ({
      breaker,
      event,
      distance: Math.max(
        Math.abs(timeS - breaker.timeS) / tolerance.timeS,
        Math.abs(events.rangeM[event] - breaker.rangeM) / tolerance.rangeM,
      ),
    })).filter(({ distance }) => distance <= 1),
  );
  const taken = new Set();
  const pairs = [];
  for (const pair of near.sort((a, b) => a.distance - b.distance)) {
    if (taken.has(pair.breaker) || taken.has(pair.event)) continue;
    taken.add(pair.breaker).add(pair.event);
    pairs.push(pair);
  }
  const found = events.timeS.length;
  return {
    pairs,
    precision: pairs.length / found,
    recall: pairs.length / breakers.length,
    f1: (2 * pairs.length) / (found + breakers.length),
  };
}
