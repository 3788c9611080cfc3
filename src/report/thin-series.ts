import type { Panel, Series } from './figure.js';
import { axisLimits, measureOf } from './limits.js';

export const isMarkers = ({ style }: Series): boolean => style === 'points' || style === 'rings';

/** Of each run of samples the lowest and the highest, so that no peak is lost. A run with no value stays a gap. */
function extremes({ y }: Series, [first, last]: number[], most: number): number[] {
  const runs = Math.max(1, Math.floor(most / 2) - 1);
  const kept = new Set([first]);
  for (let run = 0; run < runs; run++) {
    const [start, end] = [run, run + 1].map((edge) => first + Math.floor((edge * (last + 1 - first)) / runs));
    let [lowest, highest] = [start, start];
    for (let i = start; i < end; i++) {
      if (y[i] < y[lowest] || !Number.isFinite(y[lowest])) lowest = i;
      if (y[i] > y[highest] || !Number.isFinite(y[highest])) highest = i;
    }
    kept.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
  }
  return [...kept.add(last)];
}

/** The first and last sample that the limits asked of the x axis show, and one more on either side. */
function stretchShown({ x }: Series, panel: Panel): number[] {
  const { min = -Infinity, max = Infinity } = panel.x;
  let [first, last] = [0, x.length - 1];
  while (first + 1 < last && x[first] < min && x[first + 1] < min) first++;
  while (last - 1 > first && x[last] > max && x[last - 1] > max) last--;
  return [first, last];
}

/** One marker in each square of the finest mesh that leaves few enough: lone markers stay, crowds are thinned. */
function spreadOut(series: Series, panel: Panel, most: number): number[] {
  const [across, up] = (['x', 'y'] as const).map((side) => {
    const { to } = measureOf(panel[side]);
    const [low, high] = axisLimits(panel, side).map(to);
    return Float64Array.from(series[side], (value) => (to(value) - low) / (high - low));
  });
  for (let mesh = 512; ; mesh = Math.floor(mesh / 1.5)) {
    const taken = new Uint8Array((mesh + 1) ** 2);
    const kept: number[] = [];
    for (let i = 0; i < across.length && kept.length <= most; i++) {
      if (!(across[i] >= 0 && across[i] <= 1 && up[i] >= 0 && up[i] <= 1)) continue;
      const square = Math.round(across[i] * mesh) * (mesh + 1) + Math.round(up[i] * mesh);
      if (!taken[square]) kept.push(i);
      taken[square] = 1;
    }
    if (kept.length <= most || mesh === 0) return kept;
  }
}

/** The series with at most about `most` samples. */
export function thinSeries(series: Series, panel: Panel, most: number): Series {
  if (series.x.length <= most) return series;
  const kept = isMarkers(series) ? spreadOut(series, panel, most) : extremes(series, stretchShown(series, panel), most);
  const pick = <T>(values: ArrayLike<T>): T[] => kept.map((index) => values[index]);
  const { x, y, low, high, names } = series;
  return {
    ...series,
    x: pick(x),
    y: pick(y),
    low: low && pick(low),
    high: high && pick(high),
    names: names && pick(names),
  };
}
