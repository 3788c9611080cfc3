// Finds values piled up at the ends of a converter's span.

/** The two most extreme values at one end of I or Q, times `sign`, and how often each occurs. */
export interface Rail {
  component: number;
  sign: number;
  outermost: number;
  outermostCount: number;
  next: number;
  nextCount: number;
}

const LEAST_CLIPPED = 5;
/** The square of anything larger is not finite in single precision, so it counts as missing: netCDF's fill value, say. */
const LARGEST_SAMPLE = 2 ** 64;

/** Highest I, lowest I, highest Q, lowest Q, for as many components as are asked for. */
export function emptyRails(components: number): Rail[] {
  return Array.from({ length: 2 * components }, (_, end) => ({
    component: end >> 1,
    sign: end % 2 === 0 ? 1 : -1,
    outermost: -Infinity,
    outermostCount: 0,
    next: -Infinity,
    nextCount: 0,
  }));
}

export function countOnRail(rail: Rail, samples: Float32Array, first: number, end: number, step: number): void {
  for (let at = first; at < end; at += step) {
    const value = rail.sign * samples[at];
    if (!(value >= rail.next && Math.abs(value) < LARGEST_SAMPLE)) continue;
    if (value === rail.outermost) rail.outermostCount++;
    else if (value === rail.next) rail.nextCount++;
    else if (value < rail.outermost) {
      rail.next = value;
      rail.nextCount = 1;
    } else {
      rail.next = rail.outermost;
      rail.nextCount = rail.outermostCount;
      rail.outermost = value;
      rail.outermostCount = 1;
    }
  }
}

/** An unclipped distribution thins out toward its ends, so its outermost value is no more common than the next. */
export function clippedOn(rails: Rail[]): number {
  return rails.reduce((sum, { outermostCount, nextCount }) => {
    const piled = nextCount > 0 && outermostCount >= LEAST_CLIPPED && outermostCount > 2 * nextCount + 2;
    return piled ? sum + outermostCount : sum;
  }, 0);
}
