// The network's inner loops, in AssemblyScript. `npm run build` makes dist/kernels.wasm of them.
// Addresses are in bytes. Matrices lie row by row, and every width is a multiple of 32.
export * from './bags';
export * from './cells';
export * from './products';
export * from './vectors';
