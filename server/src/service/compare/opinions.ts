import type { Analysis } from '../analysis';
import type { Opinion } from '../annotator/views';
import type { TokenPlace } from '../places';

export function opinionsOn(_analysis: Analysis, _place: TokenPlace): Opinion[] | undefined {
  return undefined;
}
