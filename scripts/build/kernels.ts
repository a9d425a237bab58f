import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../../server/src/base/atomic-file';
import { ROOT } from '../support/task';

const SOURCES = join('server', 'kernels');
const OPTIONS = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--outFile', 'kernels.wasm'];

const COMPILER = 'assemblyscript/asc';

interface Compiler {
  main(
    args: readonly string[],
    host: { writeFile(name: string, content: string | Uint8Array): void },
  ): Promise<{ readonly error: Error | null; readonly stderr: { toString(): string } }>;
}

const changedAt = (path: string): number => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** Compiles the AssemblyScript kernels, which takes seconds, unless they are up to date. */
export async function buildKernels(output: string): Promise<void> {
  const inputs = [__filename, ...readdirSync(join(ROOT, SOURCES)).map((name) => join(ROOT, SOURCES, name))];
  if (inputs.every((path) => changedAt(path) < changedAt(output))) return;
  // Named in a variable, or tsc would take AssemblyScript's globals for ours.
  const { main } = (await import(COMPILER)) as Compiler;
  let binary: string | Uint8Array = '';
  const { error, stderr } = await main([join(SOURCES, 'index.ts'), '--baseDir', ROOT, ...OPTIONS], {
    writeFile: (_name, content) => void (binary = content),
  });
  if (error) throw new Error(`The kernels do not compile:\n${stderr.toString()}`);
  await writeAtomically(output, binary);
}
