import { detached } from '../../base/collections';
import { surveyInputs, type Input } from '../../corpus/reader';
import { tagsIn } from '../../corpus/sampling';
import type { CorpusSource } from '../../corpus/source';
import { admitSource } from '../../model/fit';
import type { Model } from '../../model/model';
import { detectTagset } from '../../tagset/detect';
import { inferTagset } from '../../tagset/infer';
import { Tagset } from '../../tagset/tagset';
import type { Tell } from '../../tasks/reporter';
import type { TestRequest } from './request';

/** Looks at the gold files and the predicted ones before any work, and settles how they are read. */
export class Survey {
  /** Whether CoNLL-U is read for its UPOS and FEATS. */
  private isUniversal = false;
  private readonly sampled: string[][] = [];
  private readonly inputs: Input[] = [];

  constructor(private readonly tell: Tell) {}

  /** The files must suit these models. */
  gold({ files, read = {} }: TestRequest, models: readonly Model[]): Promise<Input[]> {
    return this.look(files, read, (source) => {
      if (models.length > 0) this.isUniversal = models.some(({ tagset }) => tagset.notation === 'features');
      else this.isUniversal ||= tagsIn(source.sample()).length === 0;
      this.interpret(source);
      for (const model of models) admitSource(model, source, this.tell);
      this.sampled.push(tagsIn(source.sample()).map(detached));
    });
  }

  predicted(path: string): Promise<Input[]> {
    return this.look([path], {}, (source) => this.interpret(source));
  }

  /** One that Disamb does not know is inferred from every tag, which takes a reading of its own. Pipes allow none. */
  async tagset(): Promise<Tagset> {
    const detected = detectTagset(this.sampled.flat());
    if (detected) return detected;
    const tags = new Set(this.sampled.flat());
    for (const input of this.inputs.filter(({ size }) => size !== undefined)) {
      for await (const batch of (await input.open()).blocks())
        for (const tag of tagsIn(batch.map(({ block }) => block)))
          if (!tags.has(tag)) tags.add(detached(tag));
    }
    return new Tagset(inferTagset([...tags], this.isUniversal ? 'features' : undefined));
  }

  private interpret(source: CorpusSource): void {
    const { alternative } = source.format;
    if (this.isUniversal && alternative) source.reinterpret(alternative);
  }

  private async look(
    paths: readonly string[],
    read: NonNullable<TestRequest['read']>,
    admit: (source: CorpusSource) => void,
  ): Promise<Input[]> {
    const inputs = await surveyInputs(paths, read, this.tell, admit);
    for (const input of inputs) this.inputs.push(input);
    return inputs;
  }
}
