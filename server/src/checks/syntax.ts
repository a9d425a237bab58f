import type { Problem } from '../corpus/block';
import type { Finding } from './finding';

export function syntaxFinding({ start, end, message, severity }: Problem): Finding {
  return { code: 'syntax', severity, message, start, end };
}
