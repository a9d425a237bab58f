import { t } from '@vscode/l10n';
import { percent } from '../../../common/numbers';
import { asLabel, readingLabel } from '../base/wording';
import { isSameReading } from '../columns/fields';
import type { LemmaAndTag } from '../corpus/choice';
import { asText } from '../model/accept';
import { expandDots } from '../tagset/dotted';
import type { TokenCheck } from './finding';

/** Annotators are right more often than models, so only a model that is nearly sure may object. */
const CONFIDENCE_TO_OBJECT = 0.98;

export function whySuspicious(form: string, tag: string, best: LemmaAndTag, confidence: number): string {
  return t(
    '"{0}" is tagged {1}, but the model gives {2} {3}.',
    asLabel(form),
    asLabel(tag),
    readingLabel(best),
    percent(confidence, 1),
  );
}

export const suspiciousChoice: TokenCheck = {
  code: 'suspicious-choice',
  severity: 'information',
  check(token, prediction, { tagset }) {
    if (!tagset || !prediction || prediction.unknown || prediction.confidence < CONFIDENCE_TO_OBJECT)
      return [];
    const chosen = token.readings.filter((reading) => reading.chosen);
    // An invalid tag has a diagnostic of its own.
    if (chosen.length === 0 || chosen.some(({ tag }) => tagset.errorIn(tag) !== undefined)) return [];
    const best = asText(prediction.readings[0]);
    if (chosen.some(({ tag }) => expandDots(tag).some((one) => isSameReading(one, best.tag)))) return [];
    const message = whySuspicious(token.form, chosen[0].tag, best, prediction.confidence);
    return [{ ...chosen[0].tagSpan, message, score: Math.min(1, prediction.confidence) }];
  },
};
