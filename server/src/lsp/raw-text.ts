import { t } from '@vscode/l10n';
import { URI } from 'vscode-uri';
import { MAX_EDITABLE_BYTES } from '../../../common/limits';
import { InputError } from '../base/errors';
import { conflictProblem, conflictsInProse } from '../corpus/conflicts';
import { detectFormat, formatNamed, FORMATS } from '../corpus/formats';
import { otherThanProse } from '../corpus/prose';
import { analyseText, JoinedWords, withCliticsJoined } from '../model/running-text';
import { sampleOfText } from '../model/sample';
import { inSlices } from '../tasks/time-slicer';
import { abortedBy, type Client } from './client';
import type { Projects } from './projects';

/** Makes a corpus out of the text in an editor, in one of the formats that it lists. */
export function serveRawText(client: Client, projects: Projects): void {
  client.onRequest('disamb/listFormats', () =>
    FORMATS.filter(({ importedAs, isRunningText }) => !importedAs && !isRunningText).map(
      ({ name, title, extension, description }) => ({ name, title, extension, description: description?.() }),
    ),
  );

  client.onRequest('disamb/analyseText', async ({ text, format, uri }, cancellation) => {
    const conflict = conflictsInProse(text).at(0);
    if (conflict) throw new InputError(conflictProblem(text, conflict).message);
    const kind = detectFormat(text.slice(0, 2 ** 16))?.title ?? otherThanProse(text);
    if (kind !== undefined) throw new InputError(t('This is not running text: it looks like {0}.', kind));
    const target = formatNamed(format);
    const writer = target.writer();
    const project = projects.of(uri);
    const path = uri?.startsWith('file:') ? URI.parse(uri).fsPath : undefined;
    const { model, problem, doubt } = await project.choose(path, sampleOfText(text));
    if (!model)
      throw new InputError(project.problem ?? problem ?? t('There is no model to analyse the text with.'));
    if (doubt !== undefined) client.warn(doubt);
    let corpus = '';
    const joined = new JoinedWords();
    await inSlices(analyseText(text, model), abortedBy(cancellation), (sentence) => {
      joined.add(sentence);
      corpus += writer.sentence(target.holdsColumns ? withCliticsJoined(sentence, model) : sentence);
      if (corpus.length <= MAX_EDITABLE_BYTES) return;
      throw new InputError(
        t('The corpus would be over 50 MB, too large to edit. Select less, or run "disamb analyse".'),
      );
    });
    return { text: corpus + writer.end(), losses: [...writer.losses], note: joined.note };
  });
}
