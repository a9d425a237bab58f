import { readFileSync } from 'node:fs';
import { bundlePath } from '../../base/resources';

/** A byte offset in the WebAssembly memory. */
export type Address = number;

type Kernel = (...numbers: number[]) => void;

/** server/kernels has their arguments and their meaning. */
type Kernels = Record<
  | 'adam'
  | 'addBagGradients'
  | 'addProduct'
  | 'addRows'
  | 'addWholeProduct'
  | 'cellsBackward'
  | 'cellsForward'
  | 'copy'
  | 'dropOut'
  | 'pack'
  | 'packBytes'
  | 'scoreOptions'
  | 'scoresBackward'
  | 'stepRows'
  | 'sumBags'
  | 'sumPackedBags'
  | 'toWhole'
  | 'transpose',
  Kernel
>;

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): void;
}

/** Node has it, but only the browser's types describe it. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { readonly exports: Kernels & { readonly memory: Memory } };
};

const PAGE = 65_536;
const CACHE_LINE = 64;

let compiled: object | undefined;

/** The WebAssembly kernels, with a memory of their own that is allocated as a stack. */
export class Runtime {
  readonly call: Kernels;
  private readonly memory: Memory;
  private top = PAGE;
  private bytes = new Uint8Array();

  constructor() {
    compiled ??= new WebAssembly.Module(readFileSync(bundlePath('kernels.wasm')));
    const { exports } = new WebAssembly.Instance(compiled);
    this.call = exports;
    this.memory = exports.memory;
  }

  /** Allocates this many uninitialised four-byte numbers. Earlier views of the memory may become empty. */
  allocate(length: number): Address {
    const address = this.top;
    this.top += Math.ceil((4 * length) / CACHE_LINE) * CACHE_LINE;
    if (this.top > this.bytes.length) {
      // Growing is slow, so it is done with some to spare.
      this.memory.grow(Math.ceil((1.25 * this.top - this.bytes.length) / PAGE));
      this.bytes = new Uint8Array(this.memory.buffer);
    }
    return address;
  }

  zeros(length: number): Address {
    const address = this.allocate(length);
    this.bytes.fill(0, address, this.top);
    return address;
  }

  copyOf(values: Int8Array | Int32Array | Float32Array): Address {
    const address = this.allocate(values.byteLength / 4);
    this.bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), address);
    return address;
  }

  floats(address: Address, length: number): Float32Array {
    return new Float32Array(this.bytes.buffer, address, length);
  }

  /** Runs `work`, and then frees all that it allocated. */
  scoped<Result>(work: () => Result): Result {
    const { top } = this;
    try {
      return work();
    } finally {
      this.top = top;
    }
  }
}
