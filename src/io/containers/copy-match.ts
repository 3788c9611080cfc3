/** Repeats earlier output at `at`, as LZF and LZ4 do, and returns where that ends. A match may overlap itself. */
export function copyMatch(output: Uint8Array, at: number, distance: number, length: number): number {
  const end = at + length;
  if (!(distance > 0 && distance <= at && end <= output.length)) throw new Error('a reference leads outside the data');
  for (let n = at; n < end; n++) output[n] = output[n - distance];
  return end;
}
