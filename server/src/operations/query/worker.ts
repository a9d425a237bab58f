import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../base/errors';
import { localise, type Localisation } from '../../base/language';
import { TimeSlicer } from '../../tasks/time-slicer';
import type { EditorNews, FromThread, ToThread } from './calls';
import { SearchService, type Task } from './search-service';
import { editorText, type Editors } from './texts';

localise(workerData as Localisation);
const service = new SearchService();
const running = new Map<number, AbortController>();
const post = (message: FromThread): void => parentPort?.postMessage(message);
let editors: Editors = { texts: new Map(), misdecoded: new Map() };
let queue = Promise.resolve();

function updated({ texts, misdecoded }: EditorNews): Editors {
  const current = [...texts].flatMap(([path, text]) => {
    const editor = text === null ? editors.texts.get(path) : editorText(text);
    return editor ? [[path, editor] as const] : [];
  });
  return { texts: new Map(current), misdecoded };
}

async function answer({ call, method, params }: ToThread & { kind: 'call' }, task: Task): Promise<void> {
  const signal = running.get(call)?.signal;
  try {
    signal?.throwIfAborted();
    post({ call, kind: 'done', result: await service[method](params as never, task) });
  } catch (error) {
    if (error instanceof InputError) post({ call, kind: 'refused', message: error.message });
    else if (!signal?.aborted) throw error;
  } finally {
    running.delete(call);
  }
}

parentPort?.on('message', (message: ToThread) => {
  const { call } = message;
  if (message.kind === 'cancel') {
    running.get(call)?.abort();
    return post({ call, kind: 'cancelled' });
  }
  if (message.editors) editors = updated(message.editors);
  const life = new AbortController();
  running.set(call, life);
  const task: Task = {
    editors,
    slicer: new TimeSlicer(life.signal),
    report: (fraction, stage) => post({ call, kind: 'progress', fraction, stage }),
  };
  queue = queue.then(() => answer(message, task));
});
