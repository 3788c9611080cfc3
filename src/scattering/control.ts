// This folder stands on numerics and physics alone, so it has its own twins of InputError and RunControl.

/** Something the user can mend. */
export class ScatteringInputError extends Error {
  override readonly name: string = 'InputError';
  readonly code: string = 'ERR_SEACLUTTER_INPUT';
}

export interface ScatteringControl {
  signal?: AbortSignal;
  onProgress?: (progress: { stage: string; fraction: number }) => void;
}

/** Awaited by long work with the share that it has done, from 0 to 1. It rejects once the work is aborted. */
export type Pause = (fraction: number) => Promise<void>;

export function pauseFor({ signal, onProgress }: ScatteringControl, stage: string): Pause {
  return async (fraction) => {
    onProgress?.({ stage, fraction });
    await new Promise(setImmediate);
    signal?.throwIfAborted();
  };
}

/** The pause of one step among several, whose relative costs are given. */
export function pauseWithin(pause: Pause, costs: readonly number[], step: number): Pause {
  const sum = (end: number): number => costs.slice(0, end).reduce((total, cost) => total + cost, 0);
  return (fraction) => pause((sum(step) + fraction * costs[step]) / sum(costs.length));
}
