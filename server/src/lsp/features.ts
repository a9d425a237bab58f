import type { CodeLens, DocumentSymbol, Range, SymbolInformation } from 'vscode-languageserver';
import type { Span } from '../corpus/block';
import { lensContent, lensPlaces, type LensPlace } from '../ide/code-lenses';
import { completions } from '../ide/completion';
import { hover } from '../ide/hover';
import { inlayHints } from '../ide/inlay-hints';
import { MARKDOWN, PLAIN_TEXT } from '../ide/markup';
import { findToken } from '../ide/navigation';
import { foldingRanges, outline } from '../ide/outline';
import { semanticTokens } from '../ide/semantic-tokens';
import { contentModified, type Client } from './client';
import type { Documents } from './documents';
import { fixCommand, fixLink, referenceTo } from './fixes';
import type { OpenCorpus } from './open-corpus';

/** Up to this many lenses come with their words, which spares the editor a request for each. */
const MOST_LENSES_RESOLVED = 60;
/** A request for more lines than this is for the file, not for a screen. */
const MOST_LINES_IN_VIEW = 1000;

interface LensData {
  readonly uri: string;
  readonly version: number;
  readonly role: LensPlace['role'];
}

/** Editors ask for hints and colours a screen at a time, which tells where the annotator is looking. */
function viewing(corpus: OpenCorpus, range: Range): Span {
  const span = corpus.analysis.lines.spanOf(range);
  if (range.end.line - range.start.line <= MOST_LINES_IN_VIEW) corpus.lookAt((span.start + span.end) >>> 1);
  return span;
}

function resolvedLens(corpus: OpenCorpus, place: LensPlace): CodeLens {
  const { title, fixId } = lensContent(corpus.analysis, place);
  const command = fixId
    ? fixCommand(title, referenceTo(corpus, place.range.start, fixId))
    : { title, command: '' };
  return { range: place.range, command };
}

function flattened(
  symbols: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}

/** The features that only read a document. */
export function serveFeatures(client: Client, documents: Documents): void {
  const { connection } = client;

  connection.onHover(({ textDocument, position }, cancellation) =>
    documents.whenReady(textDocument.uri, cancellation, (corpus) => {
      const offset = corpus.analysis.lines.offsetAt(position);
      corpus.lookAt(offset);
      const takesMarkdown =
        client.capabilities.textDocument?.hover?.contentFormat?.includes('markdown') ?? true;
      const linkTo = (fixId: string): string => fixLink(referenceTo(corpus, position, fixId));
      return hover(corpus.analysis, offset, {
        markup: takesMarkdown ? MARKDOWN : PLAIN_TEXT,
        linkTo: takesMarkdown && client.options.hoverLinks ? linkTo : undefined,
      });
    }),
  );

  connection.onCompletion(({ textDocument, position }, cancellation) =>
    documents.whenReady(textDocument.uri, cancellation, ({ analysis }) =>
      completions(analysis, analysis.lines.offsetAt(position)),
    ),
  );

  connection.languages.inlayHint.on(({ textDocument, range }, cancellation) =>
    documents.whenReady(textDocument.uri, cancellation, (corpus, signal) =>
      inlayHints(corpus.analysis, viewing(corpus, range), corpus.focus, signal),
    ),
  );

  connection.languages.semanticTokens.onRange(
    ({ textDocument, range }) =>
      documents.read(textDocument.uri, (corpus) =>
        semanticTokens(corpus.analysis, viewing(corpus, range)),
      ) ?? { data: [] },
  );
  connection.languages.semanticTokens.on(
    ({ textDocument }) =>
      documents.read(textDocument.uri, ({ analysis }) =>
        semanticTokens(analysis, { start: 0, end: Infinity }),
      ) ?? { data: [] },
  );

  connection.onCodeLens(({ textDocument: { uri } }, cancellation) =>
    documents.whenReady(uri, cancellation, (corpus) => {
      const places = lensPlaces(corpus.analysis);
      if (places.length <= MOST_LENSES_RESOLVED) return places.map((place) => resolvedLens(corpus, place));
      return places.map(({ range, role }) => ({
        range,
        data: { uri, version: corpus.version, role } satisfies LensData,
      }));
    }),
  );
  connection.onCodeLensResolve(async (lens, cancellation) => {
    if (lens.command) return lens;
    const data = lens.data as LensData;
    const place = { range: lens.range, role: data.role };
    const resolved = await documents.atVersion(data, cancellation, (corpus) => resolvedLens(corpus, place));
    if (!resolved) throw contentModified();
    return resolved;
  });

  connection.onDocumentSymbol(({ textDocument: { uri } }) =>
    documents.read(uri, ({ analysis }) =>
      client.capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? outline(analysis)
        : flattened(outline(analysis), uri),
    ),
  );
  connection.onFoldingRanges(({ textDocument }) =>
    documents.read(textDocument.uri, ({ analysis }) => foldingRanges(analysis)),
  );

  client.onRequest('disamb/findToken', (params, cancellation) =>
    documents.whenReady(params.textDocument.uri, cancellation, ({ analysis }, signal) =>
      findToken(analysis, analysis.lines.offsetAt(params.position), params, signal),
    ),
  );
}
