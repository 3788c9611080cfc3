// Written by scripts/mcr-preset.js.
export const MCR_SETTINGS = {
  windSpeedMps: 6,
  peakWavelengthM: 10,
  depthM: 20,
  incidenceDeg: 87,
  breakingWidthRadPerM: 7.6,
  // Fitted:
  waveHeightM: 0.409,
  microbreakerLevelDb: -3.54,
  microbreakerSpreadDb: 10.5,
  microbreakerWavelengthM: 0.29,
  microbreakerSpeedSpreadMps: 0.419,
  shadowLevelDb: -5.87,
  noiseDb: -52.9,
  gainDb: -0.219,
};
