// What goes into diagrams.nc.
import type { Analysis } from '../../analysis/analyse.js';
import type { WaveSpectrum } from '../../analysis/current/spectra.js';
import type { Diagrams } from '../../analysis/diagrams/diagrams.js';
import type { Spectra } from '../../analysis/doppler/spectra.js';
import type { NetcdfAttributes, NetcdfVariable } from '../../io/write-netcdf.js';
import type { RecordingMetadata } from '../../recording/recording.js';
import type { Grid } from '../../report/figure.js';
import { gridValues, rangeAxis, rangeGrid, timeGrid } from '../../report/sections/recording-axes.js';
import { SOFTWARE } from '../version.js';

const PIXELS = ['time', 'range'];

function variable(
  name: string,
  dimensions: string[],
  values: NetcdfVariable['values'],
  units: string,
  description: string,
): NetcdfVariable {
  return { name, dimensions, values, attributes: { units, long_name: description } };
}

function coordinate(name: string, grid: Grid, units: string, description: string): NetcdfVariable {
  return variable(name, [name], gridValues(grid), units, description);
}

export function netcdfAttributes({ metadata, diagrams }: Analysis): NetcdfAttributes {
  return {
    title: `Range-time diagrams of ${metadata.simulated ? 'the simulated recording ' : ''}${metadata.name}`,
    source: SOFTWARE,
    simulated: Number(metadata.simulated),
    prf_hz: metadata.prfHz,
    ...(metadata.carrierFrequencyHz && { carrier_frequency_hz: metadata.carrierFrequencyHz }),
    dwell_pulses: diagrams.dwellPulses,
    hop_pulses: diagrams.hopPulses,
    range_trend_removed: Number(diagrams.rangeTrendRemoved),
  };
}

function diagramVariables(metadata: RecordingMetadata, diagrams: Diagrams): NetcdfVariable[] {
  const rangeName = rangeAxis(metadata).label.replace(' (m)', '').toLowerCase();
  const variables = [
    coordinate('time', timeGrid(diagrams), 's', 'time of the centre of the dwell'),
    coordinate('range', rangeGrid(metadata), metadata.rangeStepM ? 'm' : '1', rangeName),
  ];
  for (const [channel, { powerDb, velocityMps, widthMps }] of Object.entries(diagrams.channels)) {
    variables.push(variable(`power_${channel}`, PIXELS, powerDb, 'dB', `${channel} power`));
    if (!velocityMps || !widthMps) continue;
    variables.push(
      variable(`velocity_${channel}`, PIXELS, velocityMps, 'm s-1', `${channel} Doppler velocity toward the radar`),
      variable(`width_${channel}`, PIXELS, widthMps, 'm s-1', `${channel} spectral width`),
    );
  }
  if (diagrams.ratioDb) variables.push(variable('ratio', PIXELS, diagrams.ratioDb, 'dB', 'HH power over VV power'));
  return variables;
}

function dopplerVariables({ bins, timeStartS, timeStepS, channels }: Spectra, prfHz: number): NetcdfVariable[] {
  const columns = Object.values(channels)[0].overTime.length / bins;
  return [
    coordinate(
      'doppler',
      { start: -prfHz / 2, step: prfHz / bins, count: bins },
      'Hz',
      'Doppler shift toward the radar',
    ),
    coordinate('spectrum_time', { start: timeStartS, step: timeStepS, count: columns }, 's', 'time of the spectrum'),
    ...Object.entries(channels).flatMap(([channel, { mean, perCell, overTime }]) => [
      variable(`mean_spectrum_${channel}`, ['doppler'], mean, '1', `${channel} power per bin`),
      variable(`spectrum_${channel}`, ['range', 'doppler'], perCell, '1', `${channel} power per bin, over all time`),
      variable(
        `spectrogram_${channel}`,
        ['spectrum_time', 'doppler'],
        overTime,
        '1',
        `${channel} power per bin, over all cells`,
      ),
    ]),
  ];
}

function waveVariables(spectra: WaveSpectrum[]): NetcdfVariable[] {
  return [
    coordinate('wavenumber', spectra[0].wavenumber, 'rad m-1', 'wavenumber'),
    coordinate('omega', spectra[0].frequency, 'rad s-1', 'angular frequency, positive for patterns that approach'),
    ...spectra.map(({ channel, quantity, omegaK }) => {
      const units = quantity === 'power' ? 'dB2 m s rad-2' : 'm3 s-1 rad-2';
      return variable(
        `omega_k_${quantity}_${channel}`,
        ['wavenumber', 'omega'],
        omegaK,
        units,
        `spectral density of ${channel} ${quantity}`,
      );
    }),
  ];
}

export function netcdfVariables({ metadata, diagrams, doppler, current, spikes }: Analysis): NetcdfVariable[] {
  return [
    ...diagramVariables(metadata, diagrams),
    ...(spikes.status === 'ok' ? [variable('spike_mask', PIXELS, spikes.mask, '1', '1 in a spike, else 0')] : []),
    ...(doppler.status === 'ok' ? dopplerVariables(doppler.spectra, metadata.prfHz) : []),
    ...(current.spectra ? waveVariables(current.spectra) : []),
  ];
}
