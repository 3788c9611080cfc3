import { InputError } from './errors.js';

/** A misspelt option would otherwise leave a default silently in force. */
export function refuseUnknownOptions<Options extends object>(
  job: string,
  options: Options,
  names: readonly (keyof Options & string)[],
): void {
  const stranger = Object.keys(options).find((name) => !(names as readonly string[]).includes(name));
  if (stranger) throw new InputError(`there is no ${job} option '${stranger}'. There are: ${names.join(', ')}.`);
}
