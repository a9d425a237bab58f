import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

/** A setting that holds for this thread, and for those that it starts from now on. */
export function inheritedSetting(name: string): { get(): string | undefined; set(value?: string): void } {
  return {
    get: () => (getEnvironmentData(name) as string | undefined) || undefined,
    set: (value = '') => setEnvironmentData(name, value),
  };
}
