import { GRAVITY_MPS2 } from './constants.js';

const VON_KARMAN = 0.4;

/** Roughness length in metres from friction velocity (Melief 2006, eqs. 2.39 to 2.41; 2.39 misprints 0.001 as 0.01). */
const ROUGHNESS_LAWS = {
  inoue: (frictionMps: number): number => 0.001 * (0.0684 / frictionMps + 4.28 * frictionMps ** 2 - 0.443),
  garratt: (frictionMps: number): number => (0.0144 * frictionMps ** 2) / GRAVITY_MPS2,
  smith: (frictionMps: number): number => (0.011 * frictionMps ** 2) / GRAVITY_MPS2,
};

export type RoughnessLaw = keyof typeof ROUGHNESS_LAWS;

/** The wind at 10 m, in m/s, from that at another height, by the logarithmic profile of neutral air (eq. 2.38). */
export function windAtTenMetres(speedMps: number, heightM: number, law: RoughnessLaw): number {
  let frictionMps = speedMps / 30;
  // The roughness enters by its logarithm, so substitution converges; half steps keep light winds from swinging.
  for (let step = 0; step < 200; step++) {
    frictionMps = (frictionMps + (VON_KARMAN * speedMps) / Math.log(heightM / ROUGHNESS_LAWS[law](frictionMps))) / 2;
  }
  return speedMps + (frictionMps / VON_KARMAN) * Math.log(10 / heightM);
}
