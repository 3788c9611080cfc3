import fc from 'fast-check';
import { expect, it } from 'vitest';
import { windAtTenMetres } from '../../src/physics/wind-profile.js';

const roughnessM = {
  inoue: (friction) => 6.84e-5 / friction + 4.28e-3 * friction ** 2 - 4.43e-4,
  garratt: (friction) => (0.0144 * friction ** 2) / 9.81,
  smith: (friction) => (0.011 * friction ** 2) / 9.81,
};

it('recovers the 10 m wind of a logarithmic profile built from its friction velocity', () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(
      between(0.03, 1.2),
      between(2, 200),
      fc.constantFrom('inoue', 'garratt', 'smith'),
      (friction, z, law) => {
        const windAt = (heightM) => (friction / 0.4) * Math.log(heightM / roughnessM[law](friction));
        expect(windAtTenMetres(windAt(z), z, law)).toBeCloseTo(windAt(10), 6);
      },
    ),
  );
});
