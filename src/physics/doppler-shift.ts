import { LIGHT_SPEED_MPS } from './constants.js';

export function radarWavelengthM(carrierFrequencyHz: number): number {
  return LIGHT_SPEED_MPS / carrierFrequencyHz;
}

/** Velocity toward the radar, in m/s, of a scatterer with this Doppler shift: `v = f λ / 2`. */
export function dopplerVelocity(shiftHz: number, carrierFrequencyHz: number): number {
  return (shiftHz * radarWavelengthM(carrierFrequencyHz)) / 2;
}
