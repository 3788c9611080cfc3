// Written by scripts/mcr-preset.js.
export const MCR_SETTINGS = {
  windSpeedMps: 6,
  peakWavelengthM: 10,
  depthM: 20,
  incidenceDeg: 87,
  breakingWidthRadPerM: 7.6,
  spectrum: 'dbj',
  // Fitted:
  waveHeightM: 0.392,
  microbreakerLevelDb: -3.96,
  microbreakerSpreadDb: 9.92,
  microbreakerWavelengthM: 0.305,
  microbreakerSpeedSpreadMps: 0.455,
  shadowLevelDb: -5.69,
  noiseDb: -50.3,
  gainDb: -4.26,
} as const;
