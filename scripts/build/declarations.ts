import { join } from 'node:path';
import { writeAtomically } from '../../server/src/base/atomic-file';
import { ROOT } from '../support/task';

/** The library's types, in one file that needs no other package. */
export async function writeDeclarations(path: string): Promise<void> {
  const { generateDtsBundle } = await import('dts-bundle-generator');
  const entry = {
    filePath: join(ROOT, 'server', 'src', 'api.ts'),
    output: { noBanner: true, exportReferencedTypes: false },
  };
  await writeAtomically(
    path,
    generateDtsBundle([entry], { preferredConfigPath: join(ROOT, 'tsconfig.json') })[0],
  );
}
