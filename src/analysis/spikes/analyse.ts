import type { Channel, RecordingMetadata } from '../../recording/recording.js';
import type { Diagrams } from '../diagrams/diagrams.js';
import { type Outcome, unavailable } from '../outcome.js';
import { detectByCfar } from './cfar/detect.js';
import type { Detection, StatisticHistogram } from './detection.js';
import { measureEvents, type SpikeEvents, type SpikePlaces, strongestEvents } from './events.js';
import { addIntrinsicMotion, type TakenOff } from './intrinsic.js';
import { checkSpikeOptions, type Detector, type SpikeOptions } from './options.js';
import { medianOf } from './order-statistics.js';
import { type Populations, populationsOf, type Spread } from './populations.js';
import { type Scene, sceneOf } from './scene.js';
import { detectAsThesis } from './thesis.js';
import { detectByTracking } from './tracking/detect.js';

/** A number that the recording cannot tell is null, and `notes` says why. */
export interface SpikeSummary extends Partial<Record<keyof Populations, Spread>> {
  detector: Detector;
  count: number;
  densityPerMetreSecond: number | null;
  ratePerSecond: number;
  /** The channel that was searched. */
  channel: Channel;
  /** Where each pixel's background was taken from: along time when there are too few cells. */
  along: 'range' | 'time';
  /** The values that the detector ran with, whether given, default or measured. */
  settings: Record<string, number>;
  /** Of all pixels, those in spikes. */
  pixelFraction: number;
  medianVelocityMps: number | null;
  medianIntrinsicVelocityMps: number | null;
  medianWavelengthM: number | null;
  takenOff: TakenOff | null;
  notes: string[];
  /** Reasons to distrust the count. */
  warnings: string[];
}

export interface SpikeResult {
  summary: SpikeSummary;
  events: SpikeEvents;
  places: SpikePlaces;
  /** Indices of up to a thousand events of highest peak power, the strongest first. */
  strongest: number[];
  /** `[row][cell]`, like the diagrams: 1 in a spike. */
  mask: Uint8Array;
  statistics: StatisticHistogram[];
  populations: Populations;
}

/** Weaker pixels of an event hold enough Bragg echo to disturb their velocity and ratio. */
const CORE_DB = 6;

function detect(scene: Scene, detector: Detector, options: SpikeOptions): Detection {
  if (detector === 'tracking') return detectByTracking(scene, options);
  return detector === 'thesis' ? detectAsThesis(scene, options) : detectByCfar(scene, detector, options);
}

function notesOn(scene: Scene, metadata: RecordingMetadata, takenOff: TakenOff | null): string[] {
  const coherent = metadata.sampleType === 'complex';
  const notes: [boolean, string][] = [
    [!scene.ratioDb, 'Without both HH and VV, spikes have no ratio.'],
    [!coherent, 'An intensity recording gives spikes no velocity or wavelength.'],
    [coherent && !takenOff, 'Without a carrier frequency (--carrier), spikes have no velocity or wavelength.'],
    [
      scene.cells === 1,
      'One cell shows a spike only while it passes: lifetimes are lower bounds, the density is an upper bound, and there is no extent.',
    ],
    [!scene.rangeStepM, 'Without a range step (--range-step) there is no density per metre.'],
    [
      scene.cells > 1 && Boolean(scene.rangeStepM) && metadata.rangeStartM === undefined,
      'Ranges count from the first cell, since its own range (--range-start) is unknown.',
    ],
    [
      takenOff?.currentOrigin === 'unknown',
      'The current is unknown and none was taken off: intrinsic velocities and wavelengths hold for still water only. Give it with --spike-current.',
    ],
  ];
  return notes.filter(([applies]) => applies).map(([, note]) => note);
}

/** Blank pixels cannot show a spike, so they do not count toward the area searched. */
function usableFraction(powerDb: Float32Array): number {
  let blank = 0;
  for (let pixel = 0; pixel < powerDb.length; pixel++) if (Number.isNaN(powerDb[pixel])) blank++;
  return 1 - blank / powerDb.length;
}

function markedFraction(mask: Uint8Array): number {
  let marked = 0;
  for (let pixel = mask.indexOf(1); pixel >= 0; pixel = mask.indexOf(1, pixel + 1)) marked++;
  return marked / mask.length;
}

const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** Finds the sea spikes in range-time diagrams and measures each. `context.currentMps` is the measured current. */
export function analyseSpikes(
  diagrams: Diagrams,
  metadata: RecordingMetadata,
  options: SpikeOptions = {},
  context: { currentMps?: number } = {},
): Outcome<SpikeResult> {
  checkSpikeOptions(options);
  const { detector = 'tracking' } = options;
  const scene = sceneOf(diagrams, metadata);
  const usable = usableFraction(scene.searched.powerDb);
  if (!(usable > 0)) return unavailable(`The ${scene.channel} channel holds no usable power.`);
  const detection = detect(scene, detector, options);
  const { mask, statistics, along, settings } = detection;
  if (Number.isNaN(statistics[0].passed)) {
    return unavailable('The recording is too short to tell a spike from its background.');
  }
  const rangeStartM = metadata.rangeStartM ?? (scene.cells > 1 ? 0 : Number.NaN);
  const { events, places } = measureEvents(scene, detection, rangeStartM, detector === 'thesis' ? Infinity : CORE_DB);
  const takenOff = scene.searched.velocityMps
    ? addIntrinsicMotion(scene, { events, places, mask }, options, context.currentMps)
    : null;
  const populations = populationsOf(events, places, scene);
  const count = events.id.length;
  const ratePerSecond = count / (metadata.pulses / metadata.prfHz);
  const summary: SpikeSummary = {
    detector,
    count,
    densityPerMetreSecond: orNull(ratePerSecond / (usable * scene.cells * (scene.rangeStepM ?? Number.NaN))),
    ratePerSecond,
    channel: scene.channel,
    along,
    settings,
    pixelFraction: markedFraction(mask),
    medianVelocityMps: orNull(medianOf(events.velocityMps)),
    medianIntrinsicVelocityMps: orNull(medianOf(events.intrinsicVelocityMps)),
    medianWavelengthM: orNull(medianOf(events.wavelengthM)),
    takenOff,
    ...Object.fromEntries(Object.entries(populations).map(([name, { spread }]) => [name, spread])),
    notes: notesOn(scene, metadata, takenOff),
    warnings: detection.warnings,
  };
  return {
    status: 'ok',
    summary,
    events,
    places,
    strongest: strongestEvents(events, 1000),
    mask,
    statistics,
    populations,
  };
}
