import { INK } from '../colours.js';
import type { Series } from '../figure.js';
import { isMarkers } from '../thin-series.js';
import type { Circles, Lines, Mark, Path } from './drawing.js';

/** From values to points on the figure. */
export interface Placing {
  x: (value: number) => number;
  y: (value: number) => number;
}

export interface Pen {
  colour: string;
  /** Gives the marks a dark edge, for use over an image. */
  edged: boolean;
}

/** The stretches of consecutive samples that `has` accepts. */
function stretches(length: number, has: (index: number) => boolean): number[][] {
  const found: number[][] = [];
  let open = false;
  for (let i = 0; i < length; i++) {
    const present = has(i);
    if (present && !open) found.push([]);
    if (present) found[found.length - 1].push(i);
    open = present;
  }
  return found;
}

/** Each sample holds from halfway to the one before it until halfway to the next. */
function steps(path: Path): Path {
  const stepped = path.slice(0, 2);
  for (let i = 2; i < path.length; i += 2) {
    const halfway = (path[i - 2] + path[i]) / 2;
    stepped.push(halfway, path[i - 1], halfway, path[i + 1]);
  }
  return [...stepped, ...path.slice(-2)];
}

function intervalMarks(series: Series, place: Placing, colour: string): Mark[] {
  const { x, low, high } = series;
  if (!low || !high) return [];
  // An interval may reach zero on a logarithmic axis, or have no end: it then runs off the panel.
  const corner = (i: number, values: ArrayLike<number>): Path => [place.x(x[i]), place.y(values[i])];
  const found = stretches(x.length, (i) => Number.isFinite(x[i]) && !Number.isNaN((low[i] ?? NaN) - (high[i] ?? NaN)));
  if (isMarkers(series)) {
    const paths = found.flat().map((i) => [...corner(i, low), ...corner(i, high)]);
    return [{ kind: 'lines', paths, colour, width: 0.8 }];
  }
  const edge = (indices: number[], values: ArrayLike<number>): Path => {
    const path = indices.flatMap((i) => corner(i, values));
    return series.style === 'steps' ? steps(path) : path;
  };
  const paths = found.map((indices) => [...edge(indices, low), ...edge(indices.toReversed(), high)]);
  return [{ kind: 'areas', paths, colour, opacity: 0.25 }];
}

function valueMarks(series: Series, paths: Path[], colour: string): (Lines | Circles)[] {
  const crowded = series.x.length > 300;
  if (series.style === 'points') return [{ kind: 'circles', centres: paths.flat(), radius: crowded ? 1 : 1.9, colour }];
  if (series.style === 'rings') {
    return [{ kind: 'circles', centres: paths.flat(), radius: crowded ? 1.8 : 3, colour, width: crowded ? 0.4 : 0.7 }];
  }
  const lines = paths.filter((path) => path.length > 2);
  return [
    {
      kind: 'lines',
      paths: series.style === 'steps' ? lines.map(steps) : lines,
      colour,
      width: series.x.length > 600 ? 0.6 : 1.1,
      dash: series.style === 'dashed' ? [3.5, 3] : undefined,
    },
    // A sample between two gaps would not show as a line.
    { kind: 'circles', centres: paths.filter((path) => path.length === 2).flat(), radius: 1, colour },
  ];
}

function darkEdge(mark: Lines | Circles): Mark {
  if (mark.width === undefined) return { ...(mark as Circles), colour: INK, radius: (mark as Circles).radius + 0.4 };
  return { ...mark, colour: INK, width: mark.width + 0.6 };
}

/** `shown` says whether a sample has a place on the axes. */
export function seriesMarks(series: Series, place: Placing, pen: Pen, shown: (index: number) => boolean): Mark[] {
  const paths = stretches(series.x.length, shown).map((indices) => {
    const path: Path = [];
    for (const i of indices) path.push(place.x(series.x[i]), place.y(series.y[i]));
    return path;
  });
  const marks = valueMarks(series, paths, pen.colour);
  return [...intervalMarks(series, place, pen.colour), ...(pen.edged ? marks.map(darkEdge) : []), ...marks];
}
