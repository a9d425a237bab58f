export interface Progress {
  /** The share of the work that is done, from 0 to 1. */
  readonly fraction: number;
  /** Such as "Reading the corpus" or "Training crf". */
  readonly stage?: string;
  /** In training, how far each tagger has come. */
  readonly members?: readonly { readonly name: string; readonly fraction: number }[];
}

/** A `problem` is a syntax problem in a corpus. Its message starts with its place and its severity. */
export type WarningLevel = 'note' | 'warning' | 'problem';

/** How the caller follows long work, and stops it. */
export interface TaskOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly onWarning?: (message: string, level: WarningLevel) => void;
}

/** Loops report far more often than anyone could see. */
const LEAST_STEP = 0.002;

/** What long work reports its progress and its warnings to. */
export class Reporter {
  readonly signal: AbortSignal | undefined;
  private last: Progress = { fraction: -1 };

  constructor(private readonly options: TaskOptions = {}) {
    this.signal = options.signal;
  }

  progress(fraction: number, stage = this.last.stage, members?: Progress['members']): void {
    const isSmallStep = fraction < 1 && fraction - this.last.fraction < LEAST_STEP;
    if (isSmallStep && stage === this.last.stage && !members) return;
    this.last = { fraction: Math.min(fraction, 1), stage, ...(members && { members }) };
    this.options.onProgress?.(this.last);
  }

  readonly warn = (message: string, level: WarningLevel = 'warning'): void =>
    this.options.onWarning?.(message, level);

  note(message: string): void {
    this.warn(message, 'note');
  }

  /** For a step that starts at `from` and takes `share` of the work. `stage` replaces the step's own stages. */
  part(from: number, share: number, stage?: string): Reporter {
    return new Reporter({
      ...this.options,
      onProgress: (step) => this.progress(from + step.fraction * share, stage ?? step.stage, step.members),
    });
  }

  /** For a step whose stages and warnings need a label, such as the number of a fold. */
  labelled(label: (text: string) => string): Reporter {
    return new Reporter({
      signal: this.signal,
      onProgress: ({ fraction, stage = '', members }) => this.progress(fraction, label(stage), members),
      onWarning: (message, level) => this.warn(label(message), level),
    });
  }
}
