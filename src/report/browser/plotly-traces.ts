import { INK, SCALE_STOPS, seriesColours } from '../colours.js';
import type { Image, Panel, Series } from '../figure.js';
import type { Limits } from '../limits.js';
import { divide, thinImage } from '../thin-image.js';
import { isMarkers } from '../thin-series.js';

/** What a plot shows now, and on how many dots of the screen. */
export type View = Record<'x' | 'y', { limits: Limits; dots: number }>;

/** Plotly reads tags and entities in every text it is given. */
export const plainForPlotly = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

/** Thinned for each view by the image's own rule: left to the browser, a spike could fall between two dots. */
function imageTrace(image: Image, panel: Panel, view: View): object {
  const [x, y] = (['x', 'y'] as const).map((side) =>
    divide(image[side], view[side].limits, panel[side].log ? Infinity : view[side].dots),
  );
  const values = thinImage(image, x, y);
  const [dx, dy] = [x, y].map(({ limits, count }) => (limits[1] - limits[0]) / (count || 1));
  const edges = (start: number, step: number, count: number): number[] =>
    Array.from({ length: count + 1 }, (_, i) => start + i * step);
  const stops = SCALE_STOPS[image.scale];
  return {
    type: 'heatmap',
    x: edges(x.limits[0], dx, x.count),
    y: edges(y.limits[0], dy, y.count),
    z: Array.from({ length: x.count }, (_, column) => values.subarray(column * y.count, (column + 1) * y.count)),
    transpose: true,
    zmin: image.min,
    zmax: image.max,
    colorscale: stops.map((colour, i) => [i / (stops.length - 1), colour]),
    colorbar: {
      title: { text: plainForPlotly(image.label), side: 'right' },
      thickness: 12,
      ypad: 0,
      xpad: 4,
      ticks: 'outside',
    },
    hoverongaps: false,
    hovertemplate: '%{x:.6~g}, %{y:.6~g}: about %{z:.3~g}<extra></extra>',
  };
}

/** One closed outline for each stretch of the interval. An end off the axis, as zero on a logarithmic one, is cut. */
function bandOutline({ x, low = [], high = [], style }: Series, [bottom, top]: Limits): { x: number[]; y: number[] } {
  const outline = { x: [] as number[], y: [] as number[] };
  const corners = (i: number, values: ArrayLike<number>): number[][] => {
    const y = values[i] === Infinity ? top : values[i] <= 0 && bottom > 0 ? bottom : Math.max(values[i], -1e30);
    return style === 'steps' ? [i - 1, i + 1].map((beside) => [(x[i] + (x[beside] ?? x[i])) / 2, y]) : [[x[i], y]];
  };
  let stretch: number[] = [];
  for (let i = 0; i <= x.length; i++) {
    if (!Number.isNaN(x[i] + low[i] - high[i])) stretch.push(i);
    else if (stretch.length > 0) {
      const [under, over] = [low, high].map((values) => stretch.flatMap((at) => corners(at, values)));
      for (const [across, up] of [...under, ...over.reverse(), [Number.NaN, Number.NaN]]) {
        outline.x.push(across);
        outline.y.push(up);
      }
      stretch = [];
    }
  }
  return outline;
}

function markerStyle(series: Series, colour: string, edge: number): object {
  const crowded = series.x.length > 300;
  if (series.style === 'rings') {
    return {
      symbol: 'circle-open',
      size: crowded ? 7 : 11,
      color: colour,
      line: { width: (crowded ? 1 : 1.6) + edge },
    };
  }
  return { size: (crowded ? 4 : 7) + edge, color: colour };
}

/** A bar with no end runs off the axis. */
function errorBars({ y, low, high }: Series, colour: string, [bottom, top]: Limits): object | undefined {
  if (!low || !high) return undefined;
  const cut = (end: number): number =>
    Math.min(Math.max(end, bottom > 0 ? bottom / 2 : 2 * bottom - top), 2 * top - bottom);
  const [array, arrayminus] = [high, low].map((ends) => Array.from(ends, (end, i) => Math.abs(cut(end) - y[i])));
  return { array, arrayminus, color: colour, thickness: 1.2, width: 0 };
}

/** `edge` widens the trace, for the dark copy that goes under it on an image. */
function valueTrace(series: Series, colour: string, limits: Limits, edge = 0): object {
  const { x, y, style, names, label = '' } = series;
  const common = {
    x,
    y,
    name: plainForPlotly(label),
    text: names?.map(plainForPlotly),
    hovertemplate: `${names ? '%{text}<br>' : ''}%{x:.6~g}, %{y:.4~g}${label ? '' : '<extra></extra>'}`,
  };
  if (isMarkers(series))
    return {
      ...common,
      mode: 'markers',
      marker: markerStyle(series, colour, edge),
      error_y: errorBars(series, colour, limits),
    };
  const width = (x.length > 600 ? 1 : 1.8) + edge;
  const line = {
    color: colour,
    width,
    dash: style === 'dashed' ? '7px,5px' : 'solid',
    shape: style === 'steps' ? 'hvh' : 'linear',
  };
  // A sample between two gaps would not show as a line.
  const size = Array.from(y, (value, i) =>
    Number.isFinite(value) && !Number.isFinite(y[i - 1]) && !Number.isFinite(y[i + 1]) ? 3 : 0,
  );
  const lone = size.includes(3) && x.length <= 5000;
  return {
    ...common,
    line,
    mode: lone ? 'lines+markers' : 'lines',
    ...(lone && { marker: { size, opacity: 1, line: { width: 0 } } }),
  };
}

export function plotlyTraces(panel: Panel, view: View): object[] {
  const colours = seriesColours(panel);
  const traces = (panel.series ?? []).flatMap((series, i) => {
    const silent = { legendgroup: `${i}`, showlegend: false, hoverinfo: 'skip', hovertemplate: '' };
    const band = { ...silent, mode: 'none', fill: 'toself', fillcolor: `${colours[i]}40` };
    return [
      ...(series.low && !isMarkers(series) ? [{ ...band, ...bandOutline(series, view.y.limits) }] : []),
      ...(panel.image ? [{ ...valueTrace(series, INK, view.y.limits, 1.2), ...silent }] : []),
      { ...valueTrace(series, colours[i], view.y.limits), legendgroup: `${i}`, showlegend: Boolean(series.label) },
    ];
  });
  return panel.image ? [imageTrace(panel.image, panel, view), ...traces] : traces;
}
