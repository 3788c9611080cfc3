// The omega-k spectrum of a range-time diagram, and the pixels that stand out of it. Arrays are addresses of f32.
export { findPeaks, lowerSpread, measureBackground } from './background';
export { addClipped, addOffsets } from './rows';
export { transformRange, transformTime } from './transform';
