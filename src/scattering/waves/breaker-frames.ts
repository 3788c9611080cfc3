import { planFft } from '../../numerics/fft.js';
import type { Contour } from '../moments/contour.js';
import { FRAME_COUNT, FRAME_STEP } from './breaker-scaling.js';
import { createFlowSolver, type FreeSurface, type SurfaceFlow, surfaceEnergy } from './free-surface.js';

/** `ak` of the starting wave. Its crest throws a jet at 1.1 to 1.2 times the speed of a linear wave. */
const STARTING_STEEPNESS = 0.4;
const POINTS = 256;
const STEPS_PER_FRAME = 3;
/** The face is vertical in the 10th frame, so the jet starts in the 11th. */
const FRAMES_AFTER_VERTICAL = 8;
/** Enough that straight lines between them stay within 1e-6 wavelengths of the surface. */
const DRAWN_POINTS = 4096;

/** The onset of one breaker that runs toward +x, in units where gravity and the wavenumber are 1. */
export interface BreakerFrames {
  /** Each from the trough behind the crest to the trough before it. */
  profiles: Contour[];
  crestSpeeds: number[];
  /** Largest relative change of energy since the start. */
  energyDrift: number;
}

/** A linear wave, too steep to stay one: `η = a cos x` and `φ = a e^η sin x`. */
export function steepSinusoid(steepness: number, count: number): FreeSurface {
  const x = Float64Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
  const y = x.map((value) => steepness * Math.cos(value));
  return { x, y, potential: x.map((value, i) => steepness * Math.exp(y[i]) * Math.sin(value)) };
}

/**
 * Horizontal speed of the part of the crest that faces forward most squarely, which is what a grazing radar sees:
 * the steepest point of the front face and, once that overhangs, the tip of the jet.
 */
function crestSpeed({ u, v, dx, dy }: SurfaceFlow): number {
  const around = (i: number): number => (i + u.length) % u.length;
  const speed = (i: number): number => u[i] - (v[i] * dx[i]) / dy[i];
  const toward = (i: number, shift: number): number =>
    speed(i) + Math.abs(shift) * (speed(around(i + Math.sign(shift))) - speed(i));
  const tip = dx.findIndex((slope, i) => slope > 0 && dx[around(i + 1)] <= 0);
  if (tip >= 0) return toward(tip, dx[tip] / (dx[tip] - dx[around(tip + 1)]));
  const angles = dx.map((slope, i) => Math.atan2(dy[i], slope));
  const steepest = angles.indexOf(Math.min(...angles));
  const [before, at, after] = [-1, 0, 1].map((step) => angles[around(steepest + step)]);
  return toward(steepest, (before - after) / (2 * (before - 2 * at + after)));
}

/** Fourier interpolation to `DRAWN_POINTS`, cut at the lowest of them. */
function betweenTroughs({ x, y }: FreeSurface): Contour {
  const samples = new Float64Array(2 * POINTS);
  for (let i = 0; i < POINTS; i++) samples.set([x[i] - (2 * Math.PI * i) / POINTS, y[i]], 2 * i);
  const spectrum = new Float64Array(2 * POINTS);
  planFft(POINTS).forward(samples, spectrum);
  const padded = new Float64Array(2 * DRAWN_POINTS);
  padded.set(spectrum.subarray(0, POINTS));
  padded.set(spectrum.subarray(POINTS), 2 * DRAWN_POINTS - POINTS);
  const drawn = new Float64Array(2 * DRAWN_POINTS);
  planFft(DRAWN_POINTS).inverse(padded, drawn);
  const part = (i: number, axis: number): number => (drawn[2 * (i % DRAWN_POINTS) + axis] * DRAWN_POINTS) / POINTS;
  let trough = 0;
  for (let i = 1; i < DRAWN_POINTS; i++) if (part(i, 1) < part(trough, 1)) trough = i;
  const indices = Float64Array.from({ length: DRAWN_POINTS + 1 }, (_, i) => trough + i);
  const forward = indices.map((i) => part(i, 0) + (2 * Math.PI * i) / DRAWN_POINTS);
  return { x: forward, y: indices.map((i) => part(i, 1)) };
}

/** Follows a steep sinusoid until it has overturned, which it does for `ak` from 0.33 up. */
function overturn(steepness: number): BreakerFrames {
  const solver = createFlowSolver(POINTS);
  const start = steepSinusoid(steepness, POINTS);
  const states = [{ surface: start, flow: solver.flow(start) }];
  for (let last = Infinity; states.length <= last; ) {
    const surface = solver.advance(states[states.length - 1].surface, FRAME_STEP / STEPS_PER_FRAME);
    const flow = solver.flow(surface);
    if (last === Infinity && Math.min(...flow.dx) <= 0) last = states.length + FRAMES_AFTER_VERTICAL * STEPS_PER_FRAME;
    states.push({ surface, flow });
  }
  const frames = states.slice(-1 - (FRAME_COUNT - 1) * STEPS_PER_FRAME).filter((_, i) => i % STEPS_PER_FRAME === 0);
  const energies = states.map(({ surface, flow }) => surfaceEnergy(surface, flow));
  return {
    profiles: frames.map(({ surface }) => betweenTroughs(surface)),
    crestSpeeds: frames.map(({ flow }) => crestSpeed(flow)),
    energyDrift: Math.max(...energies.map((energy) => Math.abs(energy / energies[0] - 1))),
  };
}

let computed: BreakerFrames | undefined;

/** Computed on first use, in about a second. */
export function breakerFrames(): BreakerFrames {
  computed ??= overturn(STARTING_STEEPNESS);
  return computed;
}

/** One frame of a breaker of this wavelength, in metres. `x = 0` is the rear trough of the first frame. */
export function breakerProfile(wavelengthM: number, frame: number, { profiles } = breakerFrames()): Contour {
  const { x, y } = profiles[frame];
  const scaleM = wavelengthM / (2 * Math.PI);
  const origin = profiles[0].x[0];
  // Which period holds the lowest point is chance, so bring each frame to that of the first.
  const shift = 2 * Math.PI * Math.round((x[0] - origin) / (2 * Math.PI));
  return { x: x.map((value) => (value - shift - origin) * scaleM), y: y.map((value) => value * scaleM) };
}
