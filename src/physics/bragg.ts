// First-order Bragg scattering from a slightly rough dielectric surface (Melief 2006, section 5.5).
import { radarWavelengthM } from './doppler-shift.js';

interface Permittivity {
  re: number;
  im: number;
}

/** Wavenumber in rad/m of the ripples that resonate with the radar (eq. 5.14). */
export function braggWavenumber(carrierFrequencyHz: number, incidenceRad: number): number {
  return (4 * Math.PI * Math.sin(incidenceRad)) / radarWavelengthM(carrierFrequencyHz);
}

/**
 * σ₀ for each m⁴ of `Ψ(k_B) + Ψ(−k_B)`, the one-sided spectrum of the ripples that approach and recede: `8π k⁴ |g|²`
 * (eqs. 5.13 to 5.16). The thesis misprints the denominator of g_VV, whose cosine is multiplied by ε.
 */
export function braggGains(
  carrierFrequencyHz: number,
  incidenceRad: number,
  { re, im }: Permittivity,
): { HH: number; VV: number } {
  const cos = Math.cos(incidenceRad);
  const sinSquared = 1 - cos ** 2;
  const size = Math.hypot(re - sinSquared, im);
  const rootRe = Math.sqrt((size + re - sinSquared) / 2);
  const rootIm = im / (2 * rootRe);
  const squared = (a: number, b: number): number => a * a + b * b;
  const k = (2 * Math.PI) / radarWavelengthM(carrierFrequencyHz);
  const common = 8 * Math.PI * (k * cos) ** 4 * squared(re - 1, im);
  const vertical = squared(re * (1 + sinSquared) - sinSquared, im * (1 + sinSquared));
  return {
    HH: common / squared(cos + rootRe, rootIm) ** 2,
    VV: (common * vertical) / squared(re * cos + rootRe, im * cos + rootIm) ** 2,
  };
}
