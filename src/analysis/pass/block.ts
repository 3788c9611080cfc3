import type { Channel } from '../../recording/recording.js';

/** A stretch of pulses of every channel and cell. The arrays are reused: keep no reference to them. */
export interface Block {
  firstPulse: number;
  pulses: number;
  /** Laid out as `Recording.read` fills them. Samples may be NaN or infinite. */
  samples: Partial<Record<Channel, Float32Array>>;
}

/**
 * Sees every pulse once, in order, during the streaming pass. Blocks may have any length,
 * and what an observer gathers must not depend on where they are cut.
 */
export interface BlockObserver {
  observe(block: Block): void;
}
