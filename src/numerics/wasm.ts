import { readFileSync } from 'node:fs';

const PAGE_BYTES = 65_536;
const modules = new Map<string, WebAssembly.Module>();

export interface Kernel<Exports> {
  exports: Exports;
  /** The kernel's memory. It never grows, so views of it stay valid. */
  buffer: ArrayBuffer;
  /** Address of the caller's `bytes`, aligned for SIMD. What lies below is the kernel's own. */
  base: number;
}

/** A fresh instance of `kernels/NAME` with `bytes` of zeroed memory for the caller to lay out. */
export function loadKernel<Exports>(name: string, bytes: number): Kernel<Exports> {
  let module = modules.get(name);
  if (!module) {
    module = new WebAssembly.Module(readFileSync(new URL(`../../dist/wasm/${name}.wasm`, import.meta.url)));
    modules.set(name, module);
  }
  const { exports } = new WebAssembly.Instance(module);
  const memory = exports.memory as WebAssembly.Memory;
  const base = memory.grow(Math.ceil(bytes / PAGE_BYTES)) * PAGE_BYTES;
  return { exports: exports as Exports, buffer: memory.buffer, base };
}
