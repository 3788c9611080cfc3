/** The alias of a velocity that lies within the Nyquist velocity of zero. */
export function wrapped(velocityMps: number, nyquistMps: number): number {
  return velocityMps - 2 * nyquistMps * Math.round(velocityMps / (2 * nyquistMps));
}

/** Circular mean of a few thousand pixels, spread over a velocity diagram. NaN when they favour no velocity. */
export function typicalVelocity(velocityMps: Float32Array, nyquistMps: number, leaveOut?: Uint8Array): number {
  const samples = Math.min(velocityMps.length, 4099);
  let [cos, sin, count] = [0, 0, 0];
  for (let sample = 0; sample < samples; sample++) {
    const pixel = Math.floor((sample * velocityMps.length) / samples);
    const angle = (Math.PI * velocityMps[pixel]) / nyquistMps;
    if (Number.isNaN(angle) || leaveOut?.[pixel]) continue;
    cos += Math.cos(angle);
    sin += Math.sin(angle);
    count++;
  }
  // Rayleigh's test: uniform angles pass once in e⁹ times.
  return cos ** 2 + sin ** 2 > 9 * count ? (Math.atan2(sin, cos) * nyquistMps) / Math.PI : Number.NaN;
}
