import type { Setting } from './recording-format.js';

/** How messages speak of each setting, and the flag that gives it with a typical value. */
export const SETTING_LABELS: Record<Setting, { label: string; unit: string; flag: string }> = {
  prfHz: { label: 'pulse repetition frequency', unit: 'Hz', flag: '--prf 1000' },
  carrierFrequencyHz: { label: 'carrier frequency', unit: 'Hz', flag: '--carrier 9.39GHz' },
  rangeStartM: { label: 'first range', unit: 'm', flag: '--range-start 500' },
  rangeStepM: { label: 'range step', unit: 'm', flag: '--range-step 1.5' },
  radarHeightM: { label: 'radar height', unit: 'm', flag: '--height 20' },
  beamwidthDeg: { label: 'beamwidth', unit: 'degrees', flag: '--beamwidth 1' },
  depthM: { label: 'water depth', unit: 'm', flag: '--depth 12' },
};
