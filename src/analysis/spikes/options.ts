import { InputError } from '../../recording/errors.js';

export const CFAR_KINDS = ['ca', 'go', 'so', 'os'] as const;
export const DETECTORS = ['tracking', 'thesis', ...CFAR_KINDS] as const;
export type CfarKind = (typeof CFAR_KINDS)[number];
export type Detector = (typeof DETECTORS)[number];

export interface SpikeOptions {
  /** `tracking` unless given. */
  detector?: Detector;
  /** In standard deviations. `thesis`: n of eq. 6.1, 2 unless given. `tracking`: at most 4.5, chosen for the recording. */
  threshold?: number;
  /** For `ca`, `go`, `so` and `os`: of each pixel, 1e-4 unless given. */
  falseAlarmProbability?: number;
  /** For `thesis`: the cells that are averaged and tested, an odd number, 1 unless given. */
  peakCells?: number;
  /** On each side, 3 unless given. */
  guardCells?: number;
  /** On each side, 8 unless given. */
  backgroundCells?: number;
  /** Taken off spike velocities in place of the measured current. Positive toward the radar. */
  currentMps?: number;
  /** Taken off spike velocities, along the spikes' own motion. Measured beside the spikes unless given. */
  orbitalMps?: number;
}

export const DEFAULT_WINDOW = { peakCells: 1, guardCells: 3, backgroundCells: 8 };
export type CfarWindow = typeof DEFAULT_WINDOW;

interface Rule {
  flag: string;
  wanted: string;
  holds(value: number): boolean;
  detectors: readonly Detector[];
}

const WINDOWED = ['thesis', ...CFAR_KINDS] as const;
const wholeWithin = (least: number, most: number): Pick<Rule, 'wanted' | 'holds'> => ({
  wanted: `a whole number from ${least} to ${most}`,
  holds: (value) => Number.isInteger(value) && value >= least && value <= most,
});

const RULES: Record<Exclude<keyof SpikeOptions, 'detector'>, Rule> = {
  threshold: { flag: '--threshold', wanted: 'above zero', holds: (n) => n > 0, detectors: ['tracking', 'thesis'] },
  falseAlarmProbability: {
    flag: '--pfa',
    wanted: 'from 1e-12 to 0.5',
    holds: (p) => p >= 1e-12 && p <= 0.5,
    detectors: CFAR_KINDS,
  },
  peakCells: {
    flag: '--peak-cells',
    wanted: 'an odd number from 1 to 255',
    holds: (cells) => cells % 2 === 1 && cells <= 255,
    detectors: ['thesis'],
  },
  guardCells: { flag: '--guard-cells', ...wholeWithin(0, 256), detectors: WINDOWED },
  backgroundCells: { flag: '--background-cells', ...wholeWithin(1, 256), detectors: WINDOWED },
  currentMps: { flag: '--spike-current', wanted: 'a speed in m/s', holds: () => true, detectors: DETECTORS },
  orbitalMps: { flag: '--spike-orbital', wanted: 'zero or more', holds: (v) => v >= 0, detectors: DETECTORS },
};

/** Refuses a value out of range, and an option that the chosen detector would ignore. */
export function checkSpikeOptions(options: SpikeOptions): void {
  const { detector = 'tracking' } = options;
  if (!DETECTORS.includes(detector)) {
    throw new InputError(`there is no detector '${detector}'. Give --detector one of ${DETECTORS.join(', ')}.`);
  }
  for (const [name, { flag, wanted, holds, detectors }] of Object.entries(RULES)) {
    const value = options[name as keyof typeof RULES];
    if (value === undefined) continue;
    if (!(Number.isFinite(value) && holds(value))) {
      throw new InputError(`${flag} (${name}) must be ${wanted}, not ${value}.`);
    }
    if (!detectors.includes(detector)) {
      throw new InputError(
        `${flag} (${name}) does not apply to the ${detector} detector. Leave it out, or give --detector ${detectors.join('|')}.`,
      );
    }
  }
}

export function windowFrom(options: Partial<CfarWindow>): CfarWindow {
  return {
    peakCells: options.peakCells ?? DEFAULT_WINDOW.peakCells,
    guardCells: options.guardCells ?? DEFAULT_WINDOW.guardCells,
    backgroundCells: options.backgroundCells ?? DEFAULT_WINDOW.backgroundCells,
  };
}
