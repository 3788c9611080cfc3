// A seal tells our figures from a user's files. It covers the page, the file's name and its content, so a copy that
// was renamed or edited counts as the user's, and so do the figures of another page in the same folder.
import { createHash } from 'node:crypto';
import { withPngComment } from '../../report/render/png-file.js';

const PNG_END_BYTES = 12;

export function sealFigure(content: Uint8Array, pageName: string, fileName: string): Buffer {
  const seal = `seaclutter ${createHash('sha1').update(`${pageName}/${fileName}/`).update(content).digest('hex')}`;
  return fileName.endsWith('.png')
    ? withPngComment(content, seal)
    : Buffer.concat([content, Buffer.from(`<!-- ${seal} -->\n`)]);
}

export function isSealedFigure(file: Buffer, pageName: string, fileName: string): boolean {
  const after = fileName.endsWith('.png') ? PNG_END_BYTES : 0;
  const sealBytes = sealFigure(Buffer.alloc(after), pageName, fileName).length - after;
  const content = Buffer.concat([file.subarray(0, -sealBytes - after), file.subarray(file.length - after)]);
  return sealFigure(content, pageName, fileName).equals(file);
}
