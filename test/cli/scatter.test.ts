import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, seaclutter } from '../support/command.js';
import { circle } from '../support/exact-cylinder.js';

const folder = scratchFolder();
const K = (2 * Math.PI * 9.75e9) / 299_792_458;
const scatter = (...args) =>
  seaclutter(['scatter', '--carrier', '9.75GHz', '--incidence', '87', ...args], { cwd: folder });
const text = (...path) => readFileSync(join(folder, ...path), 'utf8');
function save(name, { x, y }) {
  writeFileSync(join(folder, name), `x,y\n${Array.from(x, (value, i) => `${value},${y[i]}\n`).join('')}`);
  return name;
}

test("a cylinder from a file has the cross section of SciPy's series", () => {
  const { status, stdout, stderr } = scatter('--profile', save('circle.csv', circle(5 / K)), '--json');
  expect([status, stderr]).toEqual([0, '']);
  const opticalDb = 10 * Math.log10((Math.PI * 5) / K);
  expect(JSON.parse(stdout)).toMatchObject({
    HH: { widthDbM: expect.closeTo(opticalDb + 0.085, 2) },
    VV: { widthDbM: expect.closeTo(opticalDb - 0.508, 2) },
    closed: true,
  });
});

test('a breaker gives its frames, tables and figures', () => {
  const { status, stdout } = scatter('--breaker', '0.6', '--material', 'seawater', '-o', 'breaker');
  expect(status).toBe(0);
  expect(stdout).toMatch(/in frame 10 of 10, where HH peaks/);
  const { breaker, HH } = JSON.parse(text('breaker', 'scatter.json'));
  expect(breaker.frames.at(-1).HH).toEqual(HH);
  expect(text('breaker', 'currents.csv')).toMatch(/^distanceM,xM,yM,realHH,imagHH,realVV,imagVV\r?\n/);
  expect(text('breaker', 'report.html')).toContain('Simulated');
  expect(readdirSync(join(folder, 'breaker', 'figures'))).toEqual(
    expect.arrayContaining(['breaker-history.png', 'breaker-profiles.svg', 'pattern-and-current.png']),
  );
});

test('bare ends bring a warning, unless they are said to be real', () => {
  const strip = save('strip.csv', { x: [0, 0.1], y: [0, 0] });
  expect(scatter('--profile', strip).stderr).toMatch(/bare ends.*--taper 6/);
  expect(scatter('--profile', strip, '--taper', '0').stderr).toBe('');
});

test('a profile is not overwritten by the results', () => {
  mkdirSync(join(folder, 'own'));
  const before = text(save('own/frames.csv', circle(0.01)));
  expect(scatter('--profile', 'own/frames.csv', '-o', 'own').status).toBe(2);
  expect(text('own/frames.csv')).toBe(before);
  expect(readdirSync(join(folder, 'own'))).toEqual(['frames.csv']);
});

test.each([
  [/--profile XY.csv or --breaker/, []],
  [/missing\.csv/, ['--profile', 'missing.csv']],
  [/long\.csv: .* unknowns and .* GB of memory/, ['--profile', save('long.csv', { x: [0, 2300], y: [0, 0] })]],
  [/unknowns and .* GB of memory/, ['--breaker', '230']],
])('refuses with %s', (message, args) => {
  const { status, stdout, stderr } = scatter(...args, '-o', 'refused');
  expect([status, stdout, existsSync(join(folder, 'refused'))]).toEqual([2, '', false]);
  expect(stderr).toMatch(message);
});
