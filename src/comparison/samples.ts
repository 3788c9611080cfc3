import type { Analysis } from '../analysis/analyse.js';
import { diagramQuantities, type Quantity, spikeQuantities } from '../analysis/histograms/quantities.js';
import { wrapped } from '../analysis/spikes/velocity-wrap.js';
import type { Blocks } from './blocks.js';
import type { Sample } from './judge.js';

export interface QuantitySample {
  quantity: Omit<Quantity, 'values'>;
  sample: Sample;
  /** Of a diagram in which spikes were looked for. */
  spikeMask?: Uint8Array;
}

/** Every quantity of which the analysis holds a value, by name and cut into blocks. Velocities wrap at `wrapMps`. */
export function samplesOf(
  { diagrams, spikes }: Analysis,
  blocks: Blocks,
  wrapMps?: number,
): Map<string, QuantitySample> {
  const { rows, cells, timeStartS, timeStepS } = diagrams;
  const endRows = Array.from(blocks.whole, (_, block) => Math.round(((block + 1) * rows) / blocks.count));
  const found = spikes.status === 'ok' ? spikes : undefined;
  const ofPixels = diagramQuantities(diagrams).map(({ values, ...quantity }) => ({
    quantity,
    values: wrapMps && quantity.kind === 'velocity' ? values.map((value) => wrapped(value, wrapMps)) : values,
    ends: endRows.map((row) => row * cells),
    spikeMask: found?.mask,
  }));
  const eventsBefore = (row: number): number =>
    found?.events.timeS.filter((timeS) => timeS < timeStartS + (row - 0.5) * timeStepS).length ?? 0;
  const ofEvents = (found ? spikeQuantities(found.events) : []).map(({ values, ...quantity }) => ({
    quantity,
    values,
    ends: endRows.map(eventsBefore),
    spikeMask: undefined,
  }));
  return new Map(
    [...ofPixels, ...ofEvents]
      .filter(({ values }) => values.some(Number.isFinite))
      .map(({ quantity, spikeMask, ...rest }) => [
        quantity.name,
        { quantity, spikeMask, sample: { ...rest, blocks, offset: 0 } },
      ]),
  );
}
