import type { Entry } from '../../blocklists/formats/entry.js';
import { UnexpectedResponse, checkedAnswer, isFields, isTexts } from '../../client/answers.js';
import { type ApiClient, unwrap } from '../../client/client.js';
import { type Cidr, isHost, parseCidrNotingHostBits, rangeOf } from '../../ip/cidr.js';
import type { Delta } from '../../ip/delta.js';
import { whyTooWide } from '../../ip/special.js';
import { MINUTE } from '../../platform/time/clock.js';

/** The time-out of a whole call. The client's own ends with the headers, and a body can stall. */
const CALL_TIMEOUT = 5 * MINUTE;
const LONGEST_LINE = 65_536;

export interface Changes extends Delta {
  cursor: string;
  reset: boolean;
  /** When each of `added` ends, if that was asked for. A reset does not say. */
  untils?: number[];
}

export interface DetailedList {
  policy: string;
  entries: Entry[];
}

/** Reads the consumer's list. An answer is taken whole or not at all, and no text of it is passed on unparsed. */
export class ListSource {
  constructor(
    private readonly api: ApiClient,
    private readonly stop: AbortSignal,
    private readonly withExpiry?: true,
  ) {}

  async changes(since: string | undefined, wait: number): Promise<Changes> {
    const { cursor, reset, added, removed, expires_at } = await this.call((signal) =>
      checkedAnswer(
        this.api.GET('/api/v1/blocklist/changes', {
          params: { query: { since, wait, expiry: this.withExpiry } },
          signal,
        }),
        'consumer',
        (body) =>
          typeof body.cursor === 'string' &&
          (body.reset === true || (body.reset === false && since !== undefined)) &&
          isTexts(body.added) &&
          isTexts(body.removed),
      ),
    );
    return {
      cursor,
      reset,
      added: added.map(parseEntry),
      removed: removed.map(parseEntry),
      untils: expires_at?.map(parseExpiry),
    };
  }

  /**
   * Tells `take` of each entry's end, and answers the list's ETag. It reads the list as it arrives, and nothing if that
   * still has the ETag `known`.
   */
  expiries(
    known: string | undefined,
    take: (cidr: Cidr, until: number) => void,
  ): Promise<string | undefined> {
    return this.call(async (signal) => {
      const answer = await this.api.GET('/api/v1/blocklist', {
        params: { query: { format: 'csv' } },
        headers: { 'If-None-Match': known },
        parseAs: 'stream',
        signal,
      });
      if (answer.response.status === 304) return known;
      let unfinished = '';
      const body = (await unwrap(Promise.resolve(answer))) as AsyncIterable<Uint8Array> | null;
      for await (const chunk of body ?? []) {
        const lines = (unfinished + Buffer.from(chunk).toString('latin1')).split('\n');
        unfinished = lines.pop()!.slice(0, LONGEST_LINE);
        for (const line of lines) {
          const [value = '', , , expiry] = line.split(',');
          if (value !== 'value') take(parseEntry(value), parseExpiry(expiry || null));
        }
      }
      return answer.response.headers.get('ETag') ?? undefined;
    });
  }

  /** The whole list with sources, categories and expiry, which changes do not carry. */
  async detailed(): Promise<DetailedList> {
    const list = await this.call((signal) =>
      checkedAnswer(
        this.api.GET('/api/v1/blocklist', { params: { query: { format: 'json' } }, signal }),
        'consumer',
        ({ count, entries }) => Array.isArray(entries) && entries.length === count && entries.every(isEntry),
      ),
    );
    if (typeof list !== 'object') throw new UnexpectedResponse('it is not JSON');
    const entries = list.entries.map(({ value, expires_at, source, categories }) => ({
      cidr: parseEntry(value),
      until: parseExpiry(expires_at),
      source,
      categories,
    }));
    return { policy: list.policy, entries };
  }

  /** Not `AbortSignal.any`, which would leak a reference on `stop` for every call. */
  private async call<Result>(send: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    this.stop.throwIfAborted();
    const controller = new AbortController();
    const abort = (): void => controller.abort();
    const timer = setTimeout(abort, CALL_TIMEOUT);
    this.stop.addEventListener('abort', abort);
    try {
      return await send(controller.signal);
    } finally {
      clearTimeout(timer);
      this.stop.removeEventListener('abort', abort);
    }
  }
}

function isEntry(entry: unknown): boolean {
  return (
    isFields(entry) &&
    typeof entry.value === 'string' &&
    isTexts(entry.categories) &&
    [entry.source, ...entry.categories].every((word) => typeof word === 'string' && /^\w[\w-]*$/.test(word))
  );
}

function parseExpiry(text: string | null): number {
  const until = text === null ? Infinity : Date.parse(text);
  if (Number.isNaN(until)) throw new UnexpectedResponse('an expiry is not a time');
  return until;
}

export function parseEntry(value: string): Cidr {
  let fault: string | undefined;
  try {
    const { cidr, hadHostBits } = parseCidrNotingHostBits(value);
    if (!isHost(cidr)) fault = hadHostBits ? 'has host bits' : whyTooWide(rangeOf(cidr));
    if (!fault) return cidr;
  } catch {
    fault = 'is not an address or a CIDR';
  }
  throw new UnexpectedResponse(`the entry ${JSON.stringify(value.slice(0, 60))} ${fault}`);
}
