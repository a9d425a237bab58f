import * as z from 'zod';
import { SEVERITIES } from '../checks/finding';

const PATHS = z
  .preprocess((setting) => [setting].flat(), z.array(z.string().trim().catch('')))
  .transform((paths) => paths.filter(Boolean))
  .catch([]);

/** A setting that is missing or mistyped takes its default, and costs no other setting. */
const SETTINGS = z.object({
  model: z.string().trim().catch(''),
  columns: z.string().trim().catch(''),
  dictionaries: PATHS,
  rules: PATHS,
  precision: z.number().min(0.5).max(0.999).catch(0.99),
  learn: z.boolean().catch(true),
  diagnostics: z
    .record(
      z.string(),
      z
        .enum([...SEVERITIES, 'off'])
        .optional()
        .catch(undefined),
    )
    .catch({}),
});

export type Settings = z.infer<typeof SETTINGS>;

/** Reads the `disamb` section of an editor's settings. */
export function parseSettings(section: unknown): Settings {
  return SETTINGS.safeParse(section).data ?? SETTINGS.parse({});
}
