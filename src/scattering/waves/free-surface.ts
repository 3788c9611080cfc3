// Fully nonlinear potential flow under a periodic deep-water surface, as a vortex sheet that Lagrangian points carry.
// Units: gravity is 1 and the period in x is 2π. The fluid lies below, and the points run toward +x.
import { planFft } from '../../numerics/fft.js';

/** Positions and velocity potential of the points, whose number is a power of two. */
export interface FreeSurface {
  x: Float64Array;
  y: Float64Array;
  potential: Float64Array;
}

/** Velocity of each point, and the derivatives of its position along the label, which runs over 2π. */
export interface SurfaceFlow {
  u: Float64Array;
  v: Float64Array;
  dx: Float64Array;
  dy: Float64Array;
}

export interface FlowSolver {
  flow(surface: FreeSurface): SurfaceFlow;
  /** One fourth-order Runge-Kutta step. */
  advance(surface: FreeSurface, step: number): FreeSurface;
}

const STRENGTH_TOLERANCE = 1e-9;
const MOST_SWEEPS = 2000;

/**
 * Smoothing or differentiation of periodic samples. Smoothing damps only the top third of the spectrum, against sawteeth.
 * Derivatives must stay unfiltered: if they disagree with the positions in the kernel, the shortest modes grow.
 */
function spectralFilter(count: number): (values: Float64Array, differentiate: boolean) => Float64Array {
  const fft = planFft(count);
  const samples = new Float64Array(2 * count);
  const spectrum = new Float64Array(2 * count);
  const modes = Float64Array.from({ length: count }, (_, k) => (k <= count / 2 ? k : k - count));
  const gains = modes.map((mode) => Math.exp(-36 * ((2 * mode) / count) ** 24));
  return (values, differentiate) => {
    samples.fill(0);
    for (let i = 0; i < count; i++) samples[2 * i] = values[i];
    fft.forward(samples, spectrum);
    for (let k = 0; k < count; k++) {
      const re = spectrum[2 * k];
      const im = spectrum[2 * k + 1];
      spectrum[2 * k] = differentiate ? -modes[k] * im : gains[k] * re;
      spectrum[2 * k + 1] = differentiate ? modes[k] * re : gains[k] * im;
    }
    fft.inverse(spectrum, samples);
    return values.map((_, i) => samples[2 * i]);
  };
}

/**
 * The Birkhoff-Rott kernel `cot((zᵢ − zⱼ)/2) / 4πj` times `dzᵢ`, by the trapezoid rule over points of opposite parity,
 * which skips the pole. Its real part gives the flow along the surface, its imaginary part the flow across it.
 */
function fillKernel(
  { x, y }: FreeSurface,
  dx: Float64Array,
  dy: Float64Array,
  along: Float64Array,
  across: Float64Array,
): void {
  const count = x.length;
  const re = x.map((value, i) => Math.exp(-y[i]) * Math.cos(value));
  const im = x.map((value, i) => Math.exp(-y[i]) * Math.sin(value));
  for (let i = 0, at = 0; i < count; i++) {
    for (let j = 1 - (i % 2); j < count; j += 2, at++) {
      const scale = 1 / (count * ((re[i] - re[j]) ** 2 + (im[i] - im[j]) ** 2));
      const kernelRe = scale * (re[i] * re[i] + im[i] * im[i] - re[j] * re[j] - im[j] * im[j]);
      const kernelIm = scale * 2 * (re[i] * im[j] - im[i] * re[j]);
      along[at] = kernelRe * dx[i] - kernelIm * dy[i];
      across[at] = kernelRe * dy[i] + kernelIm * dx[i];
    }
  }
}

function induced(kernel: Float64Array, strength: Float64Array, i: number): number {
  let sum = 0;
  for (let j = 1 - (i % 2), at = (i * strength.length) / 2; j < strength.length; j += 2)
    sum += kernel[at++] * strength[j];
  return sum;
}

/** Gauss-Seidel on `γ/2 + Kγ = dφ`, from the strength that is there. */
function relaxStrength(strength: Float64Array, along: Float64Array, dPotential: Float64Array): void {
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let change = 0;
    for (let i = 0; i < strength.length; i++) {
      const step = 2 * (dPotential[i] - induced(along, strength, i)) - strength[i];
      strength[i] += 0.8 * step;
      change = Math.max(change, Math.abs(step));
    }
    if (change < STRENGTH_TOLERANCE) return;
  }
  throw new Error('the vortex sheet did not converge');
}

function moved(surface: FreeSurface, rate: FreeSurface, step: number): FreeSurface {
  const move = (name: keyof FreeSurface): Float64Array => surface[name].map((value, i) => value + step * rate[name][i]);
  return { x: move('x'), y: move('y'), potential: move('potential') };
}

export function createFlowSolver(count: number): FlowSolver {
  const filter = spectralFilter(count);
  const along = new Float64Array(count ** 2 / 2);
  const across = new Float64Array(count ** 2 / 2);
  const strength = new Float64Array(count);
  const shifted = (x: Float64Array, sign: number): Float64Array =>
    x.map((value, i) => value + (sign * 2 * Math.PI * i) / count);

  function flow(surface: FreeSurface): SurfaceFlow {
    const dx = filter(shifted(surface.x, -1), true).map((value) => value + 1);
    const dy = filter(surface.y, true);
    const dPotential = filter(surface.potential, true);
    fillKernel(surface, dx, dy, along, across);
    relaxStrength(strength, along, dPotential);
    // (u − jv) dz = dφ + j dψ
    const dStream = dx.map((_, i) => induced(across, strength, i));
    const u = dx.map((_, i) => (dPotential[i] * dx[i] + dStream[i] * dy[i]) / (dx[i] ** 2 + dy[i] ** 2));
    const v = dx.map((_, i) => (dPotential[i] * dy[i] - dStream[i] * dx[i]) / (dx[i] ** 2 + dy[i] ** 2));
    return { u, v, dx, dy };
  }

  /** Points move with the fluid, and Bernoulli's equation at zero pressure drives their potential. */
  function rate(surface: FreeSurface): FreeSurface {
    const { u, v } = flow(surface);
    return { x: u, y: v, potential: surface.y.map((y, i) => (u[i] ** 2 + v[i] ** 2) / 2 - y) };
  }

  function advance(surface: FreeSurface, step: number): FreeSurface {
    const first = rate(surface);
    const second = rate(moved(surface, first, step / 2));
    const third = rate(moved(surface, second, step / 2));
    const fourth = rate(moved(surface, third, step));
    const sum = moved(moved(moved(first, second, 2), third, 2), fourth, 1);
    const { x, y, potential } = moved(surface, sum, step / 6);
    return { x: shifted(filter(shifted(x, -1), false), 1), y: filter(y, false), potential: filter(potential, false) };
  }

  return { flow, advance };
}

/** Kinetic plus potential energy of one period, per unit density. */
export function surfaceEnergy({ y, potential }: FreeSurface, { u, v, dx, dy }: SurfaceFlow): number {
  let sum = 0;
  for (let i = 0; i < y.length; i++) sum += potential[i] * (v[i] * dx[i] - u[i] * dy[i]) + y[i] ** 2 * dx[i];
  return (Math.PI * sum) / y.length;
}
