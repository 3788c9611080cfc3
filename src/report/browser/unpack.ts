import type { Image, Panel, Series } from '../figure.js';
import type { PackedImage, PackedNumbers, PackedPanel, PackedSeries } from '../html/packed.js';

function bytesOf(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function unpackNumbers(packed: PackedNumbers): number[] {
  if ('floats' in packed)
    return Array.from(new Float32Array(bytesOf(packed.floats).buffer), (value) => value + packed.offset);
  return Array.from({ length: packed.count }, (_, i) => packed.start + i * packed.step);
}

function unpackSeries({ x, y, low, high, ...rest }: PackedSeries): Series {
  return {
    ...rest,
    x: unpackNumbers(x),
    y: unpackNumbers(y),
    low: low && unpackNumbers(low),
    high: high && unpackNumbers(high),
  };
}

function unpackImage({ codes, levels, ...rest }: PackedImage): Image {
  const values = unpackNumbers(levels);
  return { ...rest, values: new Float32Array(bytesOf(codes)).map((code) => values[code]) };
}

export function unpackPanel({ image, series, ...rest }: PackedPanel): Panel {
  return { ...rest, image: image && unpackImage(image), series: series.map(unpackSeries) };
}
