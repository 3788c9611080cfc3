// The free parameters as a point whose coordinates count steps, chosen so that each changes one thing about the echo.
import type { ModelParameters, ParameterName, ParameterSettings } from '../../model/parameters/catalogue.js';
import { checkSettings } from '../../model/parameters/check.js';
import { mergeSettings, ownHeightM } from '../../model/parameters/resolve.js';
import { planScene } from '../../model/scene.js';
import { InputError } from '../../recording/errors.js';
import { type Axis, axisFor, fromScale, toScale, USUALLY_FREE } from './axes.js';
import type { Target } from './target.js';

export interface ModelChoices {
  preset?: string;
  /** Held at these values, unless also named in `free`: then they start there. */
  parameters?: ParameterSettings;
  /** An earlier model, over the preset. Free parameters start from it and the others keep its values. */
  start?: ParameterSettings;
  /** Replaces the usual free parameters. `gainDb` is free besides, unless it is among `parameters`. */
  free?: readonly string[];
}

export type Point = number[];

export interface Space {
  axes: Axis[];
  start: Point;
  low: Point;
  high: Point;
  settingsAt(point: Point): ParameterSettings;
  indexOf(name: ParameterName): number;
}

/** Limits of the wave height over the spectrum's own, and of the breaking threshold over that factor. */
const RELATIVE_LIMITS: Partial<Record<ParameterName, { least: number; most: number }>> = {
  waveHeightM: { least: 0.08, most: 4 },
  breakingThreshold: { least: 0.25, most: 2.5 },
};

function freeAxes({ free, parameters = {} }: ModelChoices, model: ModelParameters): Axis[] {
  const idle = [
    ...(model.breakers ? [] : ['breakingThreshold', 'spikeLevelDb']),
    ...(model.microbreakers ? [] : ['microbreakerLevelDb']),
    ...(model.spectrumTable.length > 0 ? ['peakWavelengthM'] : []),
    ...('waveHeightFactor' in parameters ? ['waveHeightM'] : []),
  ];
  const names = free ?? USUALLY_FREE.filter((name) => !(name in parameters || idle.includes(name)));
  const axes = [...new Set([...names, ...('gainDb' in parameters ? [] : ['gainDb'])])].map(axisFor);
  if (axes.length > 0) return axes;
  throw new InputError('every parameter is held, so there is nothing to fit. Name some with --free.');
}

export function openSpace(target: Target, choices: ModelChoices): Space {
  const given = checkSettings(choices.parameters ?? {}, 'parameters');
  const earlier = checkSettings(choices.start ?? {}, 'start');
  const resolve = (parameters: ParameterSettings): ModelParameters =>
    planScene({ preset: choices.preset, like: target.metadata, parameters }).parameters;
  const held = mergeSettings(target.site, earlier, given);
  const axes = freeAxes(choices, resolve(held));
  const indexOf = (name: ParameterName): number => axes.findIndex((axis) => axis.name === name);
  const isFree = (name: ParameterName): boolean => indexOf(name) >= 0;
  const measured = Object.entries(target.measured).filter(([name]) => isFree(name as ParameterName));

  // The height is searched as a factor on the spectrum's own, so that a longer peak leaves the short waves as they are.
  // The threshold is searched over that factor, so that higher waves do not also break a thousand times as often.
  const heightFactor = (model: ModelParameters): number => model.waveHeightM / ownHeightM(model) || 1;
  const usual = resolve(held);
  const first = resolve(mergeSettings(held, Object.fromEntries(measured), given));
  const relative: ParameterSettings = {
    waveHeightM: heightFactor(usual),
    breakingThreshold: usual.breakingThreshold / heightFactor(usual),
  };
  const searched = axes.map((axis) => ({ ...axis, ...RELATIVE_LIMITS[axis.name] }));
  const low = searched.map((axis) => toScale(axis, axis.least));
  const high = searched.map((axis) => toScale(axis, axis.most));
  const start = searched.map((axis, i) => {
    const value = relative[axis.name] ?? first[axis.name] ?? axis.most;
    return Math.min(high[i], Math.max(low[i], toScale(axis, Number(value))));
  });

  const settingsAt = (point: Point): ParameterSettings => {
    const values = searched.map((axis, i) => [axis.name, fromScale(axis, point[i])]);
    const { waveHeightM: factor, breakingThreshold: threshold, ...plain } = Object.fromEntries(values);
    const settings = mergeSettings(held, plain);
    const within = (name: ParameterName, value: number): number => {
      const { least, most } = axes[indexOf(name)];
      return Math.min(most, Math.max(least, value));
    };
    if (factor) settings.waveHeightM = within('waveHeightM', factor * ownHeightM(resolve(settings)));
    if (threshold)
      settings.breakingThreshold = within('breakingThreshold', threshold * heightFactor(resolve(settings)));
    return settings;
  };
  return { axes, start, low, high, settingsAt, indexOf };
}
