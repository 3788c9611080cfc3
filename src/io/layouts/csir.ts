// The CSIR's Fynmeet sea clutter recordings: `Cdata`, `PRI_s` and the struct `PCI`.
import { arrayAt, numbersAt } from '../containers/container.js';
import { type Layout, withAxes } from './layout.js';

const GATE_M = 15;

export const csirLayout: Layout = {
  name: 'CSIR',

  recognises: (container) =>
    arrayAt(container, 'Cdata')?.complex === true && container.arrays.some(({ name }) => /^(PCI\/|PRI_s$)/i.test(name)),

  async samples(container) {
    const data = arrayAt(container, 'Cdata');
    const gates = (await numbersAt(container, 'PCI/NrRangeGates'))?.[0];
    const gateAxis = data?.shape.length === 2 ? data.shape.lastIndexOf(gates ?? -1) : -1;
    const axes = [['range', 'pulse'] as const, ['pulse', 'range'] as const][gateAxis];
    return new Map(data && [['unknown', [axes ? withAxes(data, [...axes]) : data]]]);
  },

  async header(container, _, { settings }) {
    const firstRangeM = (await numbersAt(container, 'PCI/Range'))?.[0];
    if (firstRangeM !== undefined && firstRangeM >= 0)
      settings.rangeStartM = { value: firstRangeM, origin: 'assumed', source: 'PCI/Range' };
    settings.rangeStepM ??= { value: GATE_M, origin: 'assumed', source: 'usual for this radar' };
  },
};
