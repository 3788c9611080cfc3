import type * as H5wasm from 'h5wasm/node';

/** `File`, `Dataset` and the rest of h5wasm; `Module` holds its low-level calls. */
export type Hdf5Library = typeof H5wasm;

let loading: Promise<Hdf5Library> | undefined;

/** Loads h5wasm on first use, since that takes a quarter of a second. */
export function loadHdf5(): Promise<Hdf5Library> {
  loading ??= import('h5wasm/node').then(async (library) => {
    // Left to itself the library prints its errors and carries on with rubbish.
    (await library.ready).activate_throwing_error_handler();
    return library;
  });
  return loading;
}
