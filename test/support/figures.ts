/** A panel with an image of `valueAt(column, row)`, on pixels one unit wide that start at zero. */
export function imagePanel(columns, rows, valueAt, image = {}) {
  const values = new Float32Array(columns * rows).map((_, i) => valueAt(Math.floor(i / rows), i % rows));
  const grid = (count) => ({ start: 0.5, step: 1, count });
  return {
    x: { label: 'Time (s)' },
    y: { label: 'Range (m)' },
    image: { values, x: grid(columns), y: grid(rows), label: 'Power (dB)', scale: 'sequential', thin: 'max', ...image },
  };
}

export const seriesPanel = (...series) => ({ x: { label: 'Time (s)' }, y: { label: 'Power (dB)' }, series });

export const figureOf = (name, ...panels) => ({ name, title: 'Title', caption: 'Caption.', panels });

export const pageOf = (figures, tables = []) => ({
  title: 'Page',
  subtitle: '',
  warnings: [],
  settings: [],
  sections: [{ title: 'Section', conclusions: ['Conclusion.'], figures, tables }],
});

export const counting = (length) => Float64Array.from({ length }, (_, i) => i);

/** Data that a careless drawing would stumble over. */
export const AWKWARD_PANELS = {
  'no series': seriesPanel(),
  'an empty series': seriesPanel({ x: [], y: [], low: [], high: [], label: 'None' }),
  'one point': seriesPanel({ x: [3], y: [4] }),
  'a constant': seriesPanel({ x: [0, 1], y: [-7, -7], style: 'steps' }),
  'only NaN': seriesPanel({
    x: [0, Number.NaN],
    y: [Number.NaN, Number.NaN],
    style: 'points',
    low: [0, 0],
    high: [1, 1],
  }),
  infinities: seriesPanel({
    x: [0, 1, 2],
    y: [-Infinity, 1, 2],
    low: [-Infinity, 0, 1],
    high: [Infinity, Infinity, 3],
  }),
  'tiny numbers': seriesPanel({ x: [1e9, 1e9 + 1], y: [1e-20, 3e-20] }),
  'zero on a log axis': { ...seriesPanel({ x: [0, 1], y: [0, -1] }), y: { label: 'p', log: true, min: 0 } },
  'crossed limits': {
    ...seriesPanel({ x: [0, 1], y: [0, 1] }),
    x: { label: 'x', min: 5, max: 5 },
    y: { label: 'y', min: 9 },
  },
  'a blank image': imagePanel(4, 3, () => Number.NaN),
  'a constant image': imagePanel(1, 1, () => 0, { scale: 'diverging' }),
  'an empty image': imagePanel(0, 3, () => 0),
  'an image out of view': { ...imagePanel(4, 3, (i) => i), x: { label: 'x', min: 10, max: 20 } },
  'an image on a log axis': { ...imagePanel(40, 30, (i, j) => i + j), x: { label: 'x', log: true } },
  'long texts': {
    title: 'word '.repeat(80),
    x: { label: 'x'.repeat(300) },
    y: { label: 'long label '.repeat(30) },
    series: [{ x: [0, 1], y: [0, 1], label: 'y'.repeat(300) }],
  },
};
