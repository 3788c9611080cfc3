// What goes into spikes.* and histograms.*.
import type { Analysis } from '../../analysis/analyse.js';
import type { Columns } from '../../io/write-table.js';

interface Bins {
  quantity: string;
  subset: 'all' | 'withoutSpikes';
  unit: string;
  start: number;
  binWidth: number;
  counts: Float64Array;
  total: number;
}

/** A row a bin, in long form. */
export function histogramColumns(histograms: Bins[]): Columns {
  const rows = histograms.flatMap((bins) => Array.from(bins.counts, (count, bin) => ({ bins, count, bin })));
  return {
    quantity: rows.map(({ bins }) => bins.quantity),
    subset: rows.map(({ bins }) => bins.subset),
    unit: rows.map(({ bins }) => bins.unit),
    centre: Float64Array.from(rows, ({ bins, bin }) => Number((bins.start + bin * bins.binWidth).toFixed(9))),
    binWidth: Float64Array.from(rows, ({ bins }) => bins.binWidth),
    count: Float64Array.from(rows, ({ count }) => count),
    fraction: Float64Array.from(rows, ({ bins, count }) => count / bins.total),
  };
}

/** A table that could not be made is absent, since an empty one would say that nothing was found. */
export function analysisTables({ spikes, histograms }: Analysis): Record<'spikes' | 'histograms', Columns | undefined> {
  const quantities = histograms.status === 'ok' ? histograms.quantities : [];
  const bins = quantities.flatMap((one) =>
    (['all', 'withoutSpikes'] as const).flatMap((subset) => {
      const histogram = one[subset];
      return histogram ? [{ quantity: one.name, subset, unit: one.unit, ...histogram }] : [];
    }),
  );
  return {
    spikes: spikes.status === 'ok' ? spikes.events : undefined,
    histograms: bins.length > 0 ? histogramColumns(bins) : undefined,
  };
}
