const INPUT_ERROR_CODE = 'ERR_SEACLUTTER_INPUT';

/** Something the user can mend. The message names the file, the cause and the remedy; the command exits with 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
  readonly code: string = INPUT_ERROR_CODE;
}

/** Goes by the code, so that it also knows errors from worker threads and from folders that may not import this one. */
export function isInputError(error: unknown): error is InputError {
  return (error as { code?: unknown } | null)?.code === INPUT_ERROR_CODE;
}
