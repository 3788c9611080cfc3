// The field u is E_z for HH (TM) and H_z for VV (TE). With wavenumber 1 it is u_inc + Dμ − Sσ: a double layer μ, the jump
// of u across the contour, and a single layer σ, the jump of ∂u/∂n. One is the electric current, the other the magnetic.

export type Polarisation = 'HH' | 'VV';
export const POLARISATIONS: readonly Polarisation[] = ['HH', 'VV'];

export interface Complex {
  re: number;
  im: number;
}

/** A combination `value · u + slope · ∂u/∂n`, or the jumps of the two. */
export interface Traces {
  value: Complex;
  slope: Complex;
}

/** One unknown function φ on the contour, with the equation that it brings. */
export interface Equation {
  /** `μ = jumps.value · φ` and `σ = jumps.slope · φ`. */
  jumps: Traces;
  /** This combination of the field, averaged over both faces, plus `local · φ` vanishes. */
  tested: Traces;
  /** `load` is the added sheet resistance at that place, in units of the impedance of free space. */
  local: (load: number) => Complex;
  /** A double layer has no strength at a free end. */
  pinnedAtEnds: boolean;
}

const ZERO = { re: 0, im: 0 };
const ONE = { re: 1, im: 0 };
const J = { re: 0, im: 1 };

export const times = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});
const scaled = ({ re, im }: Complex, factor: number): Complex => ({ re: re * factor, im: im * factor });

/**
 * A body: outside it `∂u/∂n` is `ju/η` for HH and `jηu` for VV, and inside it `∂u/∂n + ju` is made to vanish.
 * That is the combined-field equation, which has no interior resonances.
 */
function bodyEquation(polarisation: Polarisation, impedance: Complex): Equation {
  const jumps = polarisation === 'HH' ? { value: impedance, slope: J } : { value: ONE, slope: times(J, impedance) };
  const local = { re: (jumps.value.im - jumps.slope.re) / 2, im: -(jumps.value.re + jumps.slope.im) / 2 };
  return { jumps, tested: { value: J, slope: ONE }, local: () => local, pinnedAtEnds: false };
}

/** One layer of a sheet: the mean of u is `−jRσ`, or the mean of `∂u/∂n` is `jRμ`. */
function layerEquation(layer: 'single' | 'double', resistance: Complex): Equation {
  const [value, slope, sign] = layer === 'single' ? [ZERO, ONE, 1] : [ONE, ZERO, -1];
  return {
    jumps: { value, slope },
    tested: { value: slope, slope: value },
    local: (load) => ({ re: -sign * resistance.im, im: sign * (resistance.re + load) }),
    pinnedAtEnds: layer === 'double',
  };
}

/**
 * An open contour is an opaque sheet with the impedance η on both faces: an electric current that meets `η/2`, and a
 * magnetic one that meets `1/2η`. A perfect conductor has η = 0, no magnetic current, and the electric-field equation.
 */
export function equationsFor(closed: boolean, polarisation: Polarisation, impedance: Complex): Equation[] {
  if (closed) return [bodyEquation(polarisation, impedance)];
  const electric = layerEquation(polarisation === 'HH' ? 'single' : 'double', scaled(impedance, 0.5));
  const squared = impedance.re ** 2 + impedance.im ** 2;
  if (squared === 0) return [electric];
  const admittance = scaled({ re: impedance.re, im: -impedance.im }, 0.5 / squared);
  return [electric, layerEquation(polarisation === 'HH' ? 'double' : 'single', admittance)];
}
