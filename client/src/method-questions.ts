import { l10n, window, type QuickPickItem } from 'vscode';
import type { TrainingChoices } from '../../server/src/lsp/messages';
import type { Server } from './server';

/** The questions on what to train. Each gives undefined when the user backs out. */

function aboutTaggers(): Record<string, string> {
  return {
    crf: l10n.t('Conditional random field; quick and accurate'),
    neural: l10n.t('Bidirectional networks; the most accurate on a large corpus, but slow to train'),
    'tiered-crf': l10n.t('A CRF for each attribute in turn, as WCRFT'),
    'tiered-memory': l10n.t('Nearest neighbours for each attribute in turn, as WMBT'),
    'tiered-brill': l10n.t('Learned corrections in two tiers, as PANTERA'),
    takipi: l10n.t('Written rules, then decision trees, as TaKIPI'),
    ladder: l10n.t('Mixtures of contexts, easiest tokens first'),
    'naive-bayes': l10n.t('Naive Bayes over the context'),
    hmm: l10n.t('Trigram hidden Markov model, as TnT'),
    maxent: l10n.t('Maximum entropy, as MXPOST'),
    brill: l10n.t('Learned corrections of whole tags'),
    memory: l10n.t('The most similar cases seen in training, as MBT'),
    svm: l10n.t('Support vector machines, as SVMTool'),
    tree: l10n.t('Trigrams from a decision tree, as TreeTagger'),
  };
}

function aboutVoters(): Record<string, string> {
  return {
    majority: l10n.t('One vote for each tagger'),
    'total-precision': l10n.t("A vote weighs as much as the tagger's accuracy"),
    'tag-precision': l10n.t("A vote weighs as much as the tagger's precision on that tag"),
    'precision-recall': l10n.t('As tag-precision, but a tagger also backs the tags it often misses'),
    'lex-accuracy': l10n.t('As total-precision, for each form apart'),
    'lex-precision': l10n.t('As tag-precision, for each form apart'),
    'lex-precision-recall': l10n.t('As precision-recall, for each form apart'),
    'tag-pair': l10n.t('Learns what is right when two taggers give a pair of tags'),
    'lex-pair': l10n.t('As tag-pair, for each form apart; needs much data'),
    wpdv: l10n.t('As tag-pair, with groups of up to four taggers'),
    product: l10n.t('Multiplies the probabilities; needs no tuning'),
    winner: l10n.t('Follows the surest tagger; needs no tuning'),
    mean: l10n.t('Averages the probabilities; needs no tuning'),
    'geometric-mean': l10n.t('Averages the probabilities geometrically; needs no tuning'),
    stack: l10n.t('Learns how far to trust the probabilities of each tagger; usually the best'),
  };
}

function described(names: readonly string[], about: Record<string, string>): QuickPickItem[] {
  return names.map((label) => ({ label, description: about[label] }));
}

async function askForBest(count: number, title: string): Promise<TrainingChoices | undefined> {
  // Of two, the best one alone would have nobody to vote with.
  if (count <= 2) return {};
  const fewer = Array.from({ length: count - 2 }, (_, index) => count - 1 - index);
  const items = [
    { label: l10n.t('Keep all {0}', count), choices: {} },
    ...fewer.map((best) => ({
      label: l10n.t('Keep the best {0}', best),
      description: l10n.t('Chosen by cross-validation in the training files'),
      choices: { best },
    })),
  ];
  const placeHolder = l10n.t('Weak taggers can spoil a vote');
  return (await window.showQuickPick(items, { title, placeHolder, ignoreFocusOut: true }))?.choices;
}

async function askForMembers(server: Server, title: string): Promise<TrainingChoices | undefined> {
  const known = await server.request('disamb/listMethods', {});
  const options = { title, ignoreFocusOut: true };
  const members = await window.showQuickPick(described(known.taggers, aboutTaggers()), {
    ...options,
    placeHolder: l10n.t('Tick the taggers to train'),
    canPickMany: true,
  });
  if (!members?.length) return undefined;
  const taggers = members.map(({ label }) => label);
  if (taggers.length === 1) return { taggers };
  const voter = await window.showQuickPick(described(known.voters, aboutVoters()), {
    ...options,
    placeHolder: l10n.t('Pick the voter that combines them'),
  });
  const kept = voter && (await askForBest(taggers.length, title));
  return kept && { taggers, voter: voter.label, ...kept };
}

async function askForConfiguration(): Promise<TrainingChoices | undefined> {
  const picked = await window.showOpenDialog({
    title: l10n.t('Training configuration'),
    filters: { JSON: ['json'] },
  });
  return picked && { config: picked[0].fsPath };
}

export function namesMethod({ base, preset, taggers, config }: TrainingChoices): boolean {
  return Boolean(base ?? preset ?? taggers ?? config);
}

export async function askForMethod(server: Server, title: string): Promise<TrainingChoices | undefined> {
  const items: (QuickPickItem & { method: () => TrainingChoices | Promise<TrainingChoices | undefined> })[] =
    [
      {
        label: l10n.t('Adapt the current model'),
        description: l10n.t('Recommended for a small corpus'),
        detail: l10n.t('Keeps what the model knows, and adds your files. They must suit its tagset.'),
        method: () => ({ base: 'current' }),
      },
      {
        label: 'fast',
        description: l10n.t('One tagger, quick to train and to run'),
        method: () => ({ preset: 'fast' }),
      },
      {
        label: 'best',
        description: l10n.t('Several taggers that vote, as in the starter model; slower'),
        method: () => ({ preset: 'best' }),
      },
      { label: l10n.t('Pick taggers and a voter…'), method: () => askForMembers(server, title) },
      { label: l10n.t('Use a configuration file…'), method: askForConfiguration },
    ];
  const options = {
    title,
    placeHolder: l10n.t('Adapt the current model, or train a new one'),
    ignoreFocusOut: true,
  };
  return (await window.showQuickPick(items, options))?.method();
}
