import { ApiRefusal, unwrap } from './client.js';

export type Fields = Record<string, unknown>;

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

export function isTexts(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

/** Anything between here and the server can answer 200: a captive portal, a proxy, the wrong site. */
export class UnexpectedResponse extends Error {
  constructor(reason: string) {
    super(`The answer is not IRDB's (${reason}); check IRDB_URL and any proxy`);
  }
}

/** The JSON of a successful call, once `fits` has found it to be what was asked for. */
export async function checkedAnswer<Data>(
  call: Promise<{ data?: Data; error?: unknown; response: Response }>,
  tokenKind: 'reporter' | 'consumer',
  fits: (body: Fields) => boolean,
): Promise<Data> {
  let body: Data;
  try {
    body = await unwrap(call);
  } catch (error) {
    if (error instanceof SyntaxError) throw new UnexpectedResponse('it is not whole JSON');
    if (error instanceof TypeError) throw new Error('The answer broke off before its end', { cause: error });
    if (error instanceof ApiRefusal && error.status === 401)
      error.message += `; IRDB_TOKEN must be the token of an active ${tokenKind}`;
    throw error;
  }
  if (!isFields(body) || !fits(body)) throw new UnexpectedResponse('fields are missing or wrong');
  return body;
}
