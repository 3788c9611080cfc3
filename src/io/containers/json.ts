import { InputError } from '../../recording/errors.js';
import { bytesAt, openFile } from './bytes.js';
import { textEncoding } from './text-encoding.js';

const LARGEST_JSON_BYTES = 64 << 20;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `what` names the text in messages. */
export function parseJsonObject(text: string, what: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${what} is not valid JSON: ${(error as Error).message}. Mend it there.`);
  }
  if (!isObject(value)) throw new InputError(`${what} must hold a JSON object, such as {"prfHz": 1000}.`);
  return value;
}

export function readJsonObject(path: string): Record<string, unknown> {
  const file = openFile(path);
  try {
    if (file.size > LARGEST_JSON_BYTES) throw new InputError(`${path} is over 64 MB, too large for metadata.`);
    const bytes = bytesAt(file, 0, file.size);
    return parseJsonObject(new TextDecoder(textEncoding(bytes)).decode(bytes), path);
  } finally {
    file.close();
  }
}
