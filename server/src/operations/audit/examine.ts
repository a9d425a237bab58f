import { replacementsFor, whyInvalid } from '../../checks/invalid-tag';
import { RuleCheck, type TokenViolations } from '../../checks/rule-check';
import { whyForbidden } from '../../checks/rule-violation';
import { whySuspicious } from '../../checks/suspicious-choice';
import { isSameReading } from '../../columns/fields';
import { withoutHomonymSuffix, type LemmaAndTag } from '../../corpus/choice';
import { isDecided, type Token } from '../../corpus/token';
import { asText } from '../../model/accept';
import type { Model } from '../../model/model';
import { probabilityOfTags, type Prediction } from '../../model/prediction';
import { chosenReadings, hasOwnList } from '../../morphology/own-list';
import type { RuleSet } from '../../rules';
import type { Tagset } from '../../tagset/tagset';
import { probabilityOf, type Evidence } from './evidence';
import type { SentencePart } from './models';
import { tokenOf, type Occurrence } from './sentences';
import { suspicionOf } from './suspicion';

/** Below this, the model's disagreement is not worth an annotator's time. */
const LEAST_SCORE = 0.1;
/** Rules have exceptions. The model's opinion is added to this. */
const VIOLATION_SCORE = 0.4;

export function invalidReadings({ readings }: Token, tagset: Tagset | undefined): Token['readings'] {
  return readings.filter(({ tag }) => tagset?.errorIn(tag) !== undefined);
}

function noteInvalid(at: Occurrence, prediction: Prediction | undefined, evidence: Evidence): void {
  const { tagset } = at.sentence.file;
  if (!tagset) return;
  for (const { lemma, tag } of invalidReadings(tokenOf(at), tagset)) {
    const replacement = replacementsFor(tag, tagset, prediction).at(0);
    evidence.add(at, {
      code: 'invalid-tag',
      message: whyInvalid(tag, tagset) ?? '',
      score: 1,
      fix:
        replacement === undefined
          ? undefined
          : { kind: 'replace', old: { lemma, tag }, reading: { lemma, tag: replacement } },
    });
  }
}

/** The likeliest reading. Where the model only guesses at lemmas, the annotator's stays. */
function betterReading(token: Token, prediction: Prediction, model: Model): LemmaAndTag {
  const best = asText(prediction.best);
  const own = token.readings.find(({ chosen }) => chosen);
  const isGuessed = prediction.unknown && !hasOwnList(token, model.tagset);
  return own && isGuessed ? { ...best, lemma: own.lemma } : best;
}

function noteSuspicious(at: Occurrence, prediction: Prediction, model: Model, evidence: Evidence): void {
  const token = tokenOf(at);
  const chosen = chosenReadings(token, model.tagset).map(({ tag }) => tag.text);
  if (chosen.length === 0) return;
  const alike = prediction.readings
    .map(({ tag }) => tag.text)
    .filter((tag) => chosen.some((own) => isSameReading(own, tag)));
  const meant = [...new Set([...chosen, ...alike])];
  const logOdds = suspicionOf(prediction, meant, model.timesSeen(token.form));
  evidence.noteSuspicion(at, logOdds);
  const score = probabilityOf(logOdds);
  if (score < LEAST_SCORE || meant.includes(prediction.best.tag.text)) return;
  const reading = betterReading(token, prediction, model);
  evidence.add(at, {
    code: 'suspicious-choice',
    message: whySuspicious(token.form, chosen[0], reading, prediction.confidence),
    score,
    weighsModel: true,
    fix: { kind: 'choose', reading },
  });
}

function noteViolations(
  at: Occurrence,
  { violations, allowed }: TokenViolations,
  prediction: Prediction | undefined,
  evidence: Evidence,
): void {
  const { form, readings } = tokenOf(at);
  const ranked = allowed.map(({ lemma, tag }) => ({
    // Rules see a lemma without the suffix that the file may give it.
    lemma: readings.find((own) => withoutHomonymSuffix(own.lemma) === lemma)?.lemma ?? lemma,
    tag: tag.text,
    probability: prediction ? probabilityOfTags(prediction, [tag.text]) : 0,
  }));
  const best = ranked.sort((a, b) => b.probability - a.probability).at(0);
  for (const { rule, reading } of violations) {
    evidence.add(at, {
      code: 'rule-violation',
      message: whyForbidden(form, readings[reading].tag, rule),
      score: VIOLATION_SCORE,
      fix: best && { kind: 'choose', reading: { lemma: best.lemma, tag: best.tag } },
    });
  }
}

/** Gathers the evidence that needs no other sentence. */
export function examine(
  { sentence, from, tokens: shared }: SentencePart,
  model: Model | undefined,
  rules: RuleSet | undefined,
  evidence: Evidence,
): void {
  const { tagset } = sentence.file;
  // The path is settled, and rules tell tokens apart by their identity. Columns would narrow the model's candidates.
  const tokens = shared.map(({ form, spaceBefore, readings }) => ({ form, spaceBefore, readings }));
  if (!tokens.some((token) => isDecided(token) || invalidReadings(token, tagset).length > 0)) return;
  const predictions = model?.predict(tokens, 'review');
  const fitting = model?.tagset === tagset ? model : undefined;
  const violations = rules && tagset && new RuleCheck(rules, tagset, fitting).violationsIn(tokens);
  for (const [index, token] of tokens.entries()) {
    const at = { sentence, step: from + index };
    const [prediction, violated] = [predictions?.[index], violations?.get(token)];
    noteInvalid(at, prediction, evidence);
    if (model && prediction) noteSuspicious(at, prediction, model, evidence);
    if (violated) noteViolations(at, violated, prediction, evidence);
  }
}
