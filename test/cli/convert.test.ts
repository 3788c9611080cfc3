import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder, seaclutter } from '../support/command.js';
import { noPython, python } from '../support/outside.js';
import { fixture, planted, readWhole, SETTINGS } from '../support/planted.js';

const folder = scratchFolder();
const samples = { HH: planted('HH'), VV: planted('VV') };

test('a recording in version 1 of our format opens', async () => {
  const found = await readWhole(fixture('recording-v1.h5'));
  expect(found).toMatchObject({
    ...SETTINGS,
    radarHeightM: 20,
    beamwidthDeg: 1.5,
    depthM: 12,
    simulated: true,
    samples,
  });
  expect(found.origins).toMatchObject({ prfHz: 'read', carrierFrequencyHz: 'assumed' });
});

describe('convert', () => {
  test.skipIf(noPython)('writes a file that h5py reads and can add to', async () => {
    const output = join(folder, 'out.h5');
    expect(seaclutter(['convert', fixture('containers/octave-struct.mat'), '-o', output]).status).toBe(0);
    const script = `import sys, json, h5py
with h5py.File(sys.argv[1], 'r+') as f:
    z = f['iq/VV'][...]
    print(json.dumps([str(z.dtype), z.shape, z.view('f4').ravel().tolist(), f.attrs['format'], f.attrs['prf_hz']]))
    f.attrs['depth_m'] = 7.5`;
    expect(JSON.parse(python('-c', script, output))).toEqual(['complex64', [24, 5], samples.VV, 'seaclutter', 1250]);
    expect(await readWhole(output)).toMatchObject({ ...SETTINGS, depthM: 7.5, samples });
  });

  test('puts no HDF5 under the name of another format, where a measurement may lie', () => {
    const [source, path] = [fixture('containers/octave-struct.mat'), join(folder, 'run.MAT')];
    copyFileSync(source, path);
    const { status, stderr } = seaclutter(['convert', source, '-o', path]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/ends in \.h5/)]);
    expect(readFileSync(path)).toEqual(readFileSync(source));
  });

  test.each(['convert', 'analyse'])('like every command (%s), refuses an empty output path', (command) => {
    const { status, stderr } = seaclutter([command, fixture('recording-v1.h5'), '-o', ''], { cwd: folder });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/-o is empty/)]);
  });

  test('does not overwrite its input', () => {
    const path = join(folder, 'in.h5');
    copyFileSync(fixture('containers/h5py.h5'), path);
    expect(seaclutter(['convert', path, '-o', path]).status).toBe(2);
    expect(readFileSync(path)).toEqual(readFileSync(fixture('containers/h5py.h5')));
  });
});

describe('info', () => {
  test('says of each setting whether it was read, given or assumed', () => {
    const { stdout } = seaclutter(['info', fixture('containers/scipy-v5.mat'), '--depth', '12']);
    expect(stdout).toMatch(/1250 Hz +read: PRF[\s\S]*1\.5 m +assumed: range[\s\S]*12 m +given/);
  });

  test('shows what a file holds even when it lacks a PRF', () => {
    const { status, stdout, stderr } = seaclutter(['info', fixture('containers/numpy-c.npy'), '--json']);
    expect(JSON.parse(stdout).file.variables).toEqual([
      { name: 'array', shape: [24, 5], type: 'float32', complex: true },
    ]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/numpy-c\.npy has no pulse rep[\s\S]*--prf 1000/)]);
  });

  test.each([
    ['absent.mat', /absent\.mat does not exist/],
    ['.', /is a folder/],
  ])('refuses %s', (name, cause) => {
    const { status, stderr } = seaclutter(['info', name], { cwd: folder });
    expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
  });
});
