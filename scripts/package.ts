// `npm run package`: the extension as one .vsix file at the top of the checkout.
import { join } from 'node:path';
import { name, version } from '../package.json';
import { packageVsix } from './build/vsix';
import { ROOT, runTask } from './support/task';

runTask(async () => {
  console.log(await packageVsix(join(ROOT, `${name}-${version}.vsix`)));
});
