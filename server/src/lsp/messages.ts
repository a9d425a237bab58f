import type {
  Position,
  Range,
  TextDocumentIdentifier,
  TextEdit,
  WorkDoneProgressParams,
} from 'vscode-languageserver';
import type { Anchor, Edit, Move, Picked, Scene, Settling, TagHelp } from '../ide/annotator/steps';
import type { Precedents } from '../ide/annotator/views';
import type { EvaluationReport } from '../metrics/report';
import type { TrainingOptions } from '../training/options';
import type { AuditNotifications, AuditRequests } from './audit-messages';
import type { CompareNotifications, CompareRequests } from './compare-messages';
import type { QueryNotifications, QueryRequests } from './query-messages';

export type * from '../metrics/report';
export type * from '../ide/annotator/steps';
export type * from '../ide/annotator/views';
export type * from './audit-messages';
export type * from './compare-messages';
export type * from './query-messages';

/** Disamb's additions to LSP. An editor needs none of them. They are public, and docs/lsp.md lists them. */

export interface InitializationOptions {
  /** Whether `command:disamb.applyFix` links work in the editor's hovers. */
  readonly hoverLinks?: boolean;
  /** Whether the editor itself tells of a status with `canTrain`, so that the server need not. */
  readonly offersTraining?: boolean;
  /** The most diagnostics to publish for one document. */
  readonly maxDiagnostics?: number;
  /** True keeps the server from running git, until the notification `disamb/workspaceTrusted`. */
  readonly untrusted?: boolean;
  /** The `disamb` settings, for an editor that does not answer `workspace/configuration`. */
  readonly settings?: unknown;
  /** The server's messages in the editor's language, by their English text. */
  readonly translations?: Record<string, string>;
}

export type ApplyFixCommand = 'disamb.applyFix';

/** The fixes whose ids are public. Other ids are opaque. */
export type NamedFix =
  | 'accept-suggestion'
  | 'accept-sentence'
  | 'accept-confident'
  | 'tag-document'
  | 'reanalyse'
  | 'split-token'
  | 'merge-tokens'
  | 'split-sentence'
  | 'merge-sentences';

/** A fix at a place in one version of a document. It is the argument of `disamb.applyFix`. */
export interface FixReference {
  readonly uri: string;
  readonly version: number;
  readonly position: Position;
  readonly fix: string;
}

export interface FixResult {
  /** The edits to the version that was asked about. Empty when the fix has nothing to do there. */
  readonly edits: readonly TextEdit[];
  readonly summary?: string;
}

export interface FindTokenParams {
  readonly textDocument: TextDocumentIdentifier;
  readonly position: Position;
  readonly target: 'doubt' | 'undecided';
  readonly direction: 'next' | 'previous';
}

export interface ModelSummary {
  readonly name: string;
  /** Missing for the starter model. */
  readonly path?: string;
  readonly tagset: string;
  readonly taggers: readonly string[];
  readonly trainingTokens: number;
  /** Shares from 0 to 1, on the sentences that training held out, if it held any out. */
  readonly heldOut?: {
    readonly tokens: number;
    readonly tagAccuracy: number;
    readonly lemmaAccuracy: number;
  };
}

export interface DocumentStatus {
  readonly uri: string;
  readonly version: number;
  readonly tagset?: string;
  readonly tokens: number;
  readonly undecided: number;
  readonly doubts: number;
  /** False while the model is still going through the document, and so `doubts` may grow. */
  readonly complete: boolean;
  /** Rises whenever something learned from the annotator changes the document's suggestions. */
  readonly revisions: number;
  /** Missing when no model is in use. `problem` then says why. */
  readonly model?: ModelSummary;
  readonly problem?: string;
  /** Says that tags are being mapped between the model's tagset and the file's. */
  readonly notice?: string;
  /** Set when no model suits the document, and `disamb/trainForDocument` can make one. `model` is then a draft, if any. */
  readonly canTrain?: boolean;
}

type TrainingChoice = 'preset' | 'taggers' | 'voter' | 'tuningFolds' | 'best' | 'split';

/** What to train. */
export interface TrainingChoices extends Pick<TrainingOptions, TrainingChoice> {
  /** The model to continue from: a path, `starter`, or `current` for the workspace folder's. */
  readonly base?: string;
  /** The path of a training configuration, which the other fields override. */
  readonly config?: string;
}

export interface TrainParams extends TrainingChoices, WorkDoneProgressParams {
  /** Paths of files or folders. They are read from disk. */
  readonly files: readonly string[];
  readonly output: string;
}

export interface TrainResult {
  readonly model: ModelSummary;
  /** What was passed over in the corpus, and the taggers' notes. */
  readonly warnings: readonly string[];
  /** The evaluation on the held-out sentences. Missing, like `page`, when the corpus was too small to hold any out. */
  readonly report?: EvaluationReport;
  readonly page?: string;
}

/** Give at most one of `model`, `predicted` and `folds`. The training choices go with `folds`. */
export interface EvaluateParams extends TrainingChoices, WorkDoneProgressParams {
  /** The server sends it back in `disamb/evaluationProgress`. */
  readonly id?: string;
  /** Paths of gold files or folders. They are read from disk. */
  readonly files: readonly string[];
  /** A path, or `starter`. By default, the model that suits the files. */
  readonly model?: string;
  readonly predicted?: string;
  readonly folds?: number;
  readonly fromText?: boolean;
}

export interface EvaluateResult {
  /** The files of its mistakes are absolute paths. */
  readonly report: EvaluationReport;
  /** The report as one HTML document. */
  readonly page: string;
  readonly warnings: readonly string[];
}

export interface AnalyseTextParams {
  readonly text: string;
  readonly format: string;
  /** The URI of the text's document, whose workspace folder decides the model. */
  readonly uri?: string;
}

export interface SplitParams extends WorkDoneProgressParams {
  readonly path: string;
  readonly folder: string;
}

/** An operation of the library, with the options that JSON can hold. Its files are read from disk. */
export interface RunParams extends WorkDoneProgressParams {
  readonly operation: string;
  readonly inputs: readonly string[];
  readonly options?: Readonly<Record<string, unknown>>;
}

export interface CorpusSummary {
  readonly path: string;
  readonly format: string;
  readonly tokens: number;
  readonly undecided: number;
  readonly problem?: string;
}

export interface Overview {
  readonly corpora: readonly CorpusSummary[];
  readonly models: readonly (ModelSummary & { readonly inUse: boolean })[];
  readonly problems: readonly string[];
}

/** A token in one version of a document. The server answers null unless it has just that version. */
export interface AnnotatorParams {
  readonly uri: string;
  readonly version: number;
  /** The token's anchor. Without one, the start of the document is meant. */
  readonly anchor?: Anchor;
}

export interface SceneParams extends AnnotatorParams {
  /** Shows the document as it would be after this. Only for an edit that leaves the tokens as they are. */
  readonly supposing?: Edit;
  readonly move?: Move;
  /** The sentence to show the surroundings of, if not the cursor's. */
  readonly around?: number;
}

export interface Requests extends AuditRequests, CompareRequests, QueryRequests {
  'disamb/run': {
    params: RunParams;
    result: { readonly result: unknown; readonly warnings: readonly string[] };
  };
  'disamb/overview': { params: Record<string, never>; result: Overview };
  'disamb/annotator/scene': { params: SceneParams; result: Scene | null };
  'disamb/annotator/edit': {
    params: AnnotatorParams & { readonly edit: Edit | Settling };
    result: FixResult | null;
  };
  'disamb/annotator/completeTag': {
    params: AnnotatorParams & { readonly text: string };
    result: TagHelp | null;
  };
  'disamb/annotator/completeFeature': {
    params: AnnotatorParams & { readonly reading: Picked; readonly text: string };
    result: TagHelp | null;
  };
  'disamb/annotator/precedents': { params: AnnotatorParams; result: Precedents | null };
  /** A new corpus, and phrases for what its format cannot hold. */
  'disamb/analyseText': {
    params: AnalyseTextParams;
    result: { readonly text: string; readonly losses: readonly string[]; readonly note?: string };
  };
  /** The paths of the parts. */
  'disamb/splitFile': { params: SplitParams; result: readonly string[] };
  /** The format of a file that starts with this text; null if it is no corpus. */
  'disamb/detectFormat': { params: { readonly head: string }; result: string | null };
  /** The formats that a new corpus can be written in. */
  'disamb/listFormats': {
    params: Record<string, never>;
    result: readonly {
      readonly name: string;
      readonly title: string;
      readonly extension: string;
      readonly description?: string;
    }[];
  };
  'disamb/resolveFix': { params: FixReference; result: FixResult };
  /** The range of the token's form. The search wraps round. */
  'disamb/findToken': { params: FindTokenParams; result: Range | null };
  /** The paths of the corpus files under these folders. */
  'disamb/listCorpora': { params: { readonly folders: readonly string[] }; result: readonly string[] };
  'disamb/listMethods': {
    params: Record<string, never>;
    result: {
      readonly taggers: readonly string[];
      readonly voters: readonly string[];
      /** A line on each, by name, in the interface's language. */
      readonly descriptions: Readonly<Record<'taggers' | 'voters', Readonly<Record<string, string>>>>;
    };
  };
  /** Cancelling the request stops the training, and nothing is written. */
  'disamb/train': { params: TrainParams; result: TrainResult };
  /** Trains `fast` on the workspace's decided sentences of an open document's kind, for the document to use. */
  'disamb/trainForDocument': {
    params: WorkDoneProgressParams & { readonly uri: string };
    result: Pick<TrainResult, 'model' | 'warnings'>;
  };
  /** Cancelling the request stops the work. */
  'disamb/evaluate': { params: EvaluateParams; result: EvaluateResult };
}

export interface Notifications extends AuditNotifications, CompareNotifications, QueryNotifications {
  'disamb/status': DocumentStatus;
  'disamb/splitProgress': { readonly path: string; readonly fraction: number };
  'disamb/trainingProgress': {
    readonly output: string;
    readonly stage: string;
    readonly fraction: number;
    readonly members?: readonly { readonly name: string; readonly fraction: number }[];
  };
  'disamb/evaluationProgress': { readonly id: string; readonly stage: string; readonly fraction: number };
}
