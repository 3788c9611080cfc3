import { BLANK, GRID, INK } from '../colours.js';
import type { Axis, Panel } from '../figure.js';
import { type Limits, measureOf } from '../limits.js';
import { plainForPlotly, type View } from './plotly-traces.js';

/** In CSS pixels. They are the same for all panels of a kind, so that linked axes line up. */
export function plotMargins(panel: Panel): { l: number; r: number; t: number; b: number } {
  return { l: 66, r: panel.image ? 84 : 14, t: 28, b: 46 };
}

function plotlyAxis(axis: Axis, limits: Limits, grid: boolean): object {
  return {
    title: { text: plainForPlotly(axis.label), standoff: 8 },
    type: axis.log ? 'log' : 'linear',
    range: limits.map(measureOf(axis).to),
    ...(axis.whole && limits[1] - limits[0] < 12 && { dtick: 1 }),
    ...(axis.log && limits[1] / limits[0] > 100 && limits[1] / limits[0] < 1e6 && { dtick: 1 }),
    minorloglabels: 'complete',
    exponentformat: 'power',
    minexponent: axis.log ? 3 : 5,
    showgrid: grid,
    gridcolor: GRID,
    zeroline: false,
    showline: true,
    linecolor: INK,
    mirror: true,
    ticks: 'outside',
    automargin: true,
  };
}

export function plotlyLayout(panel: Panel, view: View, width: number, height: number): object {
  return {
    width,
    height,
    margin: plotMargins(panel),
    font: { family: 'Arial, Helvetica, sans-serif', size: 12, color: INK },
    plot_bgcolor: panel.image ? BLANK : '#ffffff',
    xaxis: plotlyAxis(panel.x, view.x.limits, !panel.image),
    yaxis: { ...plotlyAxis(panel.y, view.y.limits, !panel.image), ...(panel.equalAspect && { scaleanchor: 'x' }) },
    showlegend: panel.series?.some(({ label }) => label) ?? false,
    legend: {
      orientation: 'h',
      x: 0,
      y: 1.01,
      yanchor: 'bottom',
      tracegroupgap: 0,
      bgcolor: panel.image ? BLANK : '#ffffff00',
      uirevision: 1,
    },
    hovermode: 'closest',
    hoverlabel: { namelength: -1 },
    modebar: { orientation: 'v' },
  };
}
