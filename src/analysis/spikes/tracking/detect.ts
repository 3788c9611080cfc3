import { type Detection, statisticCounter } from '../detection.js';
import type { SpikeOptions } from '../options.js';
import type { Scene } from '../scene.js';
import { type Evidence, evidenceOf } from './evidence.js';
import { linkTracks, type Slice } from './link.js';
import { type Steps, stepsOf } from './smooth.js';
import { relaxedThreshold, strictThreshold } from './threshold.js';
import { hasNeighbours } from './witnesses.js';

/** The background is calibrated anew for each stretch of at least this long and this many pixels. */
const STRETCH = { seconds: 30, pixels: 2000 };
/** An end of a track is cut back until it is within this of the level just inside it. */
const END_DB = 6;

function evidenceByStretch(scene: Scene, all: Steps): Evidence {
  const { cells } = scene;
  const shortest = Math.max(STRETCH.seconds / (all.rowsPerStep * scene.timeStepS), STRETCH.pixels / cells);
  const stretches = Math.floor(all.count / shortest);
  if (stretches < 2) return evidenceOf(scene, all);
  const field = (): Float32Array => new Float32Array(all.count * cells);
  const whole = { sigmas: field(), excessDb: field(), velocityMps: scene.searched.velocityMps && field() };
  for (let stretch = 0; stretch < stretches; stretch++) {
    const [first, end] = [stretch, stretch + 1].map((edge) => Math.round((edge * all.count) / stretches));
    const part = evidenceOf(scene, { ...all, first, count: end - first });
    whole.sigmas.set(part.sigmas, first * cells);
    whole.excessDb.set(part.excessDb, first * cells);
    if (part.velocityMps) whole.velocityMps?.set(part.velocityMps, first * cells);
  }
  return whole;
}

/** A track's rows of the diagrams, without the dim ones that smoothing added at its ends. */
function rowsOf(track: Slice[], scene: Scene, rowsPerStep: number): (Slice & { row: number })[] {
  const rows = track
    .flatMap((slice) =>
      Array.from({ length: rowsPerStep }, (_, i) => ({ ...slice, row: slice.step * rowsPerStep + i })),
    )
    .filter(({ row }) => row < scene.rows);
  const levels = rows.map(({ row, ridge }) => scene.searched.powerDb[row * scene.cells + ridge]);
  const dimAtStart = (levelsDb: number[]): number => {
    const inside = Math.max(...levelsDb.slice(0, 2 * rowsPerStep).filter(Number.isFinite));
    return levelsDb.findIndex((level) => level >= inside - END_DB);
  };
  return rows.slice(dimAtStart(levels), rows.length - dimAtStart(levels.toReversed()));
}

/** One event for each breaker: evidence of several kinds, weighed against the background and linked along its motion. */
export function detectByTracking(scene: Scene, options: SpikeOptions): Detection {
  const { cells, timeStepS, rangeStepM, dwellS } = scene;
  const steps = stepsOf(scene);
  const evidence = evidenceByStretch(scene, steps);
  const cellsPerMps = rangeStepM && cells > 1 ? (steps.rowsPerStep * timeStepS) / rangeStepM : 0;
  const link = (threshold: number): Slice[][] => linkTracks(evidence, { cells, threshold, cellsPerMps });
  // Smoothing leaves one step in three independent.
  const threshold =
    options.threshold ?? relaxedThreshold(strictThreshold(cells), (at) => link(at).length, evidence.sigmas.length / 3);
  // One bad pulse lights every dwell that holds it. Long dwells cannot tell that from a spike.
  const glitchRows = dwellS < 0.1 ? Math.ceil(dwellS / timeStepS - 1e-9) : 0;
  const mask = new Uint8Array(scene.rows * cells);
  const pixels: number[] = [];
  const starts = [0];
  for (const track of link(threshold)) {
    const rows = rowsOf(track, scene, steps.rowsPerStep);
    if (rows.length <= glitchRows) continue;
    for (const { row, from, to } of rows) {
      for (let pixel = row * cells + from; pixel <= row * cells + to; pixel++) {
        if (Number.isNaN(scene.searched.powerDb[pixel])) continue;
        mask[pixel] = 1;
        pixels.push(pixel);
      }
    }
    starts.push(pixels.length);
  }
  const counter = statisticCounter('evidence', [0, 25], threshold);
  counter.add(evidence.sigmas, evidence.sigmas.length);
  return {
    mask,
    pixels: Uint32Array.from(pixels),
    starts: Uint32Array.from(starts),
    along: hasNeighbours(cells) ? 'range' : 'time',
    statistics: [counter.histogram()],
    settings: { threshold },
    notes: [],
  };
}
