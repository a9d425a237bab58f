import { Reporter, type Progress } from '../../server/src/tasks/reporter';

/** A reporter that keeps all that it is given. */
export function recording() {
  const warnings: string[] = [];
  const steps: Progress[] = [];
  const reporter = new Reporter({
    onWarning: (text) => warnings.push(text),
    onProgress: (step) => steps.push(step),
  });
  return { reporter, warnings, steps };
}
