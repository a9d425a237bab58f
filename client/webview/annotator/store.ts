import type { Anchor, Picked, Scene } from '../../../server/src/lsp/messages';
import { filtered } from './filter';
import type {
  ConflictView,
  Counts,
  Current,
  Dialog,
  Notice,
  Order,
  Precedents,
  ReadingView,
  State,
} from './state';
import { spoken, spokenConflict } from './wording';

export function isSame(a: Picked, b: Picked | undefined): boolean {
  return a.lemma === b?.lemma && a.tag === b.tag;
}

export function isSameToken(a: Anchor | undefined, b: Anchor | undefined): boolean {
  return (
    a?.form === b?.form &&
    a?.address.sentence === b?.address.sentence &&
    a?.address.token === b?.address.token
  );
}

type Cursor = NonNullable<Scene['cursor']>;

/** Keeps the readings in their order until the cursor moves: learning may rerank them under a key press. */
function inOrderOf(shown: Cursor, cursor: Cursor): Cursor {
  const { readings } = shown.detail;
  const keyOf = ({ lemma, tag }: Picked): string => `${lemma}\t${tag}`;
  const places = new Map(readings.map((reading, place) => [keyOf(reading), place]));
  const placeOf = (reading: Picked): number => places.get(keyOf(reading)) ?? readings.length;
  const sorted = cursor.detail.readings.toSorted((a, b) => placeOf(a) - placeOf(b));
  return { ...cursor, detail: { ...cursor.detail, readings: sorted } };
}

/** The annotation editor's data, from which it derives the state that the view draws. */
export class Store {
  scene: Scene | undefined;
  order: Order = 'undecided';
  filter = '';
  /** Missing until the annotator moves the highlight. A reading, since the ranking may change under it. */
  pointedAt: Picked | undefined;
  dialog: Dialog | undefined;
  notice: Notice | undefined;
  precedents: Precedents | undefined;
  counts: Omit<Counts, 'sentences'> = { tokens: 0, undecided: 0, doubts: 0, complete: false };
  /** The sentence scrolled to, while the cursor is out of sight. */
  around: number | undefined;
  reveal = 0;
  /** Whether the annotator has put off settling the file's merge conflicts. */
  conflictsLater = false;

  get anchor(): Anchor | undefined {
    return this.scene?.cursor?.anchor;
  }

  get conflict(): ConflictView | undefined {
    return this.conflictsLater ? undefined : this.scene?.conflict;
  }

  get current(): Current | undefined {
    if (!this.scene?.cursor || this.conflict) return undefined;
    const { anchor, detail, marking } = this.scene.cursor;
    const { filter, precedents } = this;
    const readings = filtered(detail.readings, filter);
    const pointed = readings.findIndex((reading) => isSame(reading, this.pointedAt));
    const chosen = filter === '' ? readings.findIndex((reading) => reading.chosen) : 0;
    const highlighted = pointed >= 0 ? pointed : Math.max(0, chosen);
    return { address: anchor.address, detail, filter, readings, highlighted, precedents, marking };
  }

  get highlighted(): ReadingView | undefined {
    const { current } = this;
    return current?.readings.at(current.highlighted);
  }

  get state(): State {
    const { scene, current, conflict, notice, order, dialog, reveal } = this;
    const warnings = (scene?.warnings ?? []).map((text): Notice => ({
      severity: 'warning',
      text,
      passing: false,
    }));
    return {
      phase: scene ? 'ready' : notice ? 'unavailable' : 'loading',
      sentences: scene?.sentences ?? [],
      current,
      conflict,
      noModel: scene?.noModel,
      conflictsPutOff: conflict ? undefined : scene?.conflict?.count,
      reveal,
      counts: { ...this.counts, sentences: scene?.sentenceCount ?? 0 },
      order,
      model: scene?.model,
      audit: scene?.audit,
      readOnly: scene?.readOnly ?? false,
      dialog,
      notices: notice ? [...warnings, notice] : warnings,
      // Warnings and errors are alerts, and so are spoken already.
      announcement: [
        notice?.severity === 'info' && notice.text,
        current && spoken(current, scene?.audit),
        conflict && spokenConflict(conflict),
      ]
        .filter(Boolean)
        .join(' '),
    };
  }

  /** Sentences that look the same stay the same objects, so that the view need not draw them again. */
  show(scene: Scene): void {
    const shown = new Map(this.scene?.sentences.map((sentence) => [sentence.index, sentence]));
    const sentences = scene.sentences.map((sentence) => {
      const old = shown.get(sentence.index);
      return old && JSON.stringify(old) === JSON.stringify(sentence) ? old : sentence;
    });
    const stays = isSameToken(scene.cursor?.anchor, this.anchor);
    if (!stays) this.precedents = undefined;
    const before = stays && scene.model === this.scene?.model ? this.scene?.cursor : undefined;
    const cursor = scene.cursor && before ? inOrderOf(before, scene.cursor) : scene.cursor;
    this.scene = { ...scene, sentences, cursor };
    if (!scene.conflict) this.conflictsLater = false;
  }

  /** Shows a scene that the cursor has moved to. */
  arrive(scene: Scene): void {
    this.show(scene);
    this.setFilter('');
    this.dialog = this.around = undefined;
    this.reveal++;
  }

  setFilter(filter: string): void {
    this.filter = filter;
    this.pointedAt = undefined;
  }

  showNotice(severity: Notice['severity'], text: string): void {
    this.notice = { severity, text, passing: this.scene !== undefined };
  }
}
