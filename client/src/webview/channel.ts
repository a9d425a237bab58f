import { messageOf } from '../../../common/wording';

/** Calls from a webview's page to the extension. Both sides use this file, so it imports nothing. */

/** `Calls` maps the name of each call to its `params` and its `result`. */
type Part<Calls, Name extends keyof Calls, Key extends string> = Calls[Name][Key & keyof Calls[Name]];

export type Caller<Calls> = <Name extends keyof Calls>(
  name: Name,
  params: Part<Calls, Name, 'params'>,
) => Promise<Part<Calls, Name, 'result'>>;

export type Handlers<Calls> = {
  [Name in keyof Calls]: (
    params: Part<Calls, Name, 'params'>,
  ) => Promise<Part<Calls, Name, 'result'>> | Part<Calls, Name, 'result'>;
};

export interface Request {
  readonly id: number;
  readonly name: string;
  readonly params: unknown;
}

export interface Answer {
  readonly type: 'answer';
  readonly id: number;
  readonly result?: unknown;
  readonly error?: string;
}

/** The extension's side: runs a request's handler. A failure is an answer too. */
export async function answer<Calls>(
  handlers: Handlers<Calls>,
  { id, name, params }: Request,
): Promise<Answer> {
  try {
    return { type: 'answer', id, result: await handlers[name as keyof Calls](params as never) };
  } catch (error) {
    return { type: 'answer', id, error: messageOf(error) };
  }
}

/** The page's side: `call` sends a request, and settles when `receive` is given its answer. */
export function caller<Calls>(send: (request: Request) => void): {
  call: Caller<Calls>;
  receive(answer: Answer): void;
} {
  const pending = new Map<number, (answer: Answer) => void>();
  // Not from 0, or an answer to the page that was here before a reload could pass for ours.
  let lastId = Date.now();
  return {
    call: (name, params) =>
      new Promise((resolve, reject) => {
        pending.set(++lastId, ({ result, error }) =>
          error === undefined ? resolve(result as never) : reject(new Error(error)),
        );
        send({ id: lastId, name: name as string, params });
      }),
    receive(message) {
      pending.get(message.id)?.(message);
      pending.delete(message.id);
    },
  };
}
