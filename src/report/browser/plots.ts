// Draws each plot when it comes into view, and keeps the axes that share a link at one zoom.
import type { Panel } from '../figure.js';
import { axisLimits, type Limits, measureOf } from '../limits.js';
import { plotlyLayout, plotMargins } from './plotly-layout.js';
import { plotlyTraces, type View } from './plotly-traces.js';
import { unpackPanel } from './unpack.js';

type Side = 'x' | 'y';

/** An element, with what Plotly adds to it once it has drawn there. */
interface PlotElement extends HTMLElement {
  layout: Record<`${Side}axis`, { range: Limits }>;
  on(event: string, listener: (changes: Record<string, unknown>) => void): void;
}

declare const Plotly: {
  react(element: HTMLElement, traces: object[], layout: object, config: object): Promise<unknown>;
  purge(element: HTMLElement): void;
};

interface Plot {
  element: PlotElement;
  /** Unpacked on first drawing. */
  panel?: Panel;
  inView?: boolean;
  /** The view and size last drawn. */
  drawn?: string;
}

const SIDES: Side[] = ['x', 'y'];
/** A legend may take this from the height of its plot. */
const LEGEND_ROW_PX = 24;
const PLOTLY_CONFIG = {
  displaylogo: false,
  showSendToCloud: false,
  showTips: false,
  doubleClick: 'autosize',
  modeBarButtons: [['zoom2d', 'pan2d', 'zoomOut2d', 'autoScale2d', 'toImage']],
};

const plots = new Map<Element, Plot>();
/** By link, or by the axis itself where it has none. */
const zooms = new Map<unknown, Limits>();

const zoomKey = (panel: Panel, side: Side): unknown => panel[side].link ?? panel[side];

function noteZoom(plot: Plot, panel: Panel, changes: Record<string, unknown>): void {
  for (const side of SIDES) {
    if (changes[`${side}axis.autorange`]) zooms.delete(zoomKey(panel, side));
    else if (Object.keys(changes).some((key) => key.startsWith(`${side}axis.range`))) {
      const ends = plot.element.layout[`${side}axis`].range.map(measureOf(panel[side]).from);
      zooms.set(zoomKey(panel, side), [Math.min(...ends), Math.max(...ends)]);
    } else continue;
    plot.drawn = undefined;
  }
  drawThoseInView();
}

function drawPlot(plot: Plot): void {
  const { element } = plot;
  const first = !plot.panel;
  const panel = plot.panel ?? unpackPanel(JSON.parse(element.nextElementSibling?.textContent ?? ''));
  plot.panel = panel;
  const { clientWidth: width, clientHeight: height } = element;
  const { l, r, t, b } = plotMargins(panel);
  const along = (side: Side, length: number): View[Side] => ({
    limits: zooms.get(zoomKey(panel, side)) ?? axisLimits(panel, side),
    dots: Math.max(length, 1) * devicePixelRatio,
  });
  const view = { x: along('x', width - l - r), y: along('y', height - t - b - LEGEND_ROW_PX) };
  if (plot.drawn === JSON.stringify(view)) return;
  plot.drawn = JSON.stringify(view);
  Plotly.react(element, plotlyTraces(panel, view), plotlyLayout(panel, view, width, height), PLOTLY_CONFIG);
  if (first) element.on('plotly_relayout', (changes) => noteZoom(plot, panel, changes));
}

export function drawThoseInView(): void {
  for (const plot of plots.values()) if (plot.inView) drawPlot(plot);
}

export function drawAllPlots(): void {
  plots.forEach(drawPlot);
}

const watcher = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries)
      Object.assign(plots.get(target) ?? {}, { inView: isIntersecting });
    drawThoseInView();
  },
  { rootMargin: '400px' },
);

export function watchPlots(root: ParentNode): void {
  for (const element of root.querySelectorAll<PlotElement>('.plot')) {
    plots.set(element, { element });
    watcher.observe(element);
  }
}

export function forgetPlots(root: ParentNode): void {
  for (const element of root.querySelectorAll<PlotElement>('.plot')) {
    watcher.unobserve(element);
    plots.delete(element);
    Plotly.purge(element);
  }
}
