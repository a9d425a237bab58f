import Mocha from 'mocha';
import { DEADLINE_MS } from '../../scripts/support/deadline';

export async function run() {
  const mocha = new Mocha({ ui: 'tdd', timeout: DEADLINE_MS, color: false });
  mocha.suite.emit('pre-require', globalThis, '', mocha);
  await import('./recognition');
  await import('./annotation');
  await import('./corpora');
  await import('./rules');
  await import('./side-bar');
  await import('./training');
  const { passes = 0, failures = 1 } = await new Promise<Partial<Mocha.Stats>>((resolve) => {
    const runner = mocha.run(() => resolve(runner.stats ?? {}));
  });
  console.log(`${passes} passed, ${failures} failed`);
  if (failures > 0) throw new Error(`${failures} end-to-end tests failed.`);
}
