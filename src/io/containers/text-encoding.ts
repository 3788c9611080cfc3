/** Goes by the byte-order mark, or by where the zero bytes are. Digits are the same in UTF-8 and in every code page. */
export function textEncoding(start: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' {
  if (start[0] === 0xff && start[1] === 0xfe) return 'utf-16le';
  if (start[0] === 0xfe && start[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  const length = Math.min(start.length, 512);
  for (let n = 0; n < length; n++) if (start[n] === 0) zeros[n % 2]++;
  if (zeros[1] > length / 4 && zeros[0] === 0) return 'utf-16le';
  return zeros[0] > length / 4 && zeros[1] === 0 ? 'utf-16be' : 'utf-8';
}

/** Whether the first bytes of a file are text: no control characters but white space and DOS's end-of-file mark. */
export function looksLikeText(start: Uint8Array): boolean {
  const text = new TextDecoder(textEncoding(start)).decode(start, { stream: true });
  return !/[^\P{Cc}\s]/u.test(text.replaceAll('\x1a', ''));
}
