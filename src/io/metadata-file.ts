import { InputError } from '../recording/errors.js';
import { isObject, readJsonObject } from './containers/json.js';
import { settingFromValue } from './layouts/setting-names.js';
import { checkOpenOptions, isOptionName, type OpenOptions } from './open-options.js';
import { SETTINGS } from './recording-format.js';

/** Options, and what in their metadata file had no meaning. */
export interface ResolvedOptions {
  options: OpenOptions;
  warnings: string[];
}

function readMetadataFile(path: string): ResolvedOptions {
  const options: Record<string, unknown> = {};
  const ignored: string[] = [];
  const take = (object: Record<string, unknown>, depth: number): void => {
    for (const [key, value] of Object.entries(object)) {
      if (value === null) continue;
      const isSetting = SETTINGS.some((setting) => setting === key);
      const found = typeof value === 'number' || typeof value === 'string' ? settingFromValue(key, value) : undefined;
      if (depth === 0 && key === 'axes' && typeof value === 'string') options.axes = value.split(/\s*,\s*/);
      // A list of channels, as `info --json` prints it, says which to keep.
      else if (depth === 0 && key === 'channels' && Array.isArray(value))
        options.channels = Object.fromEntries(value.map((name) => [name, true]));
      else if (isOptionName(key) && (isSetting ? typeof value === 'number' : depth === 0) && key !== 'metadataFile')
        options[key] = value;
      else if (found && 'doubt' in found)
        throw new InputError(`${path}: ${found.doubt} Write it with its unit, as in "prfHz": 1000.`);
      else if (found) options[found.setting] ??= found.value;
      else if (isObject(value) && depth < 8) take(value, depth + 1);
      else ignored.push(key);
    }
  };
  take(readJsonObject(path), 0);
  const warning = `${path} has keys that mean nothing to seaclutter and were ignored: ${ignored.slice(0, 20).join(', ')}.`;
  return { options: checkOpenOptions(options, path), warnings: ignored.length > 0 ? [warning] : [] };
}

/** Checks the options for reading `path`, and fills their gaps from their metadata file. */
export function resolveOptions(path: string, given: OpenOptions): ResolvedOptions {
  if (typeof path !== 'string') throw new InputError(`the path of a recording must be a string, not ${typeof path}.`);
  const options = checkOpenOptions(given, path);
  const fromFile = options.metadataFile ? readMetadataFile(options.metadataFile) : { options: {}, warnings: [] };
  return { options: { ...fromFile.options, ...options }, warnings: fromFile.warnings };
}
