import { parseField } from '../api/admin/input.js';
import { unauthorized } from '../api/http/errors.js';
import type { ConsumerPrincipal } from '../api/principal/principal.js';
import { formatAddress, parseAddress } from '../ip/address.js';
import { formatCidr, hostCidr } from '../ip/cidr.js';
import type { Database } from '../platform/database/database.js';
import { WriteBehind } from '../platform/database/write-behind.js';
import type { Logger } from '../platform/logging/logger.js';
import type { Schemas } from '../platform/schemas.js';
import { type Clock, SECOND, formatOptionalTime } from '../platform/time/clock.js';
import { recordPull } from './consumer-table.js';
import { DEFAULT_NAME, type Format } from './formats/format.js';
import { FORMATS } from './formats/index.js';
import type { LiveLists } from './live/live-lists.js';
import type { PolicyList } from './live/policy-list.js';
import type { Body } from './render/rendered-list.js';
import { Renderer } from './render/renderer.js';
import type { Shape } from './render/reshape.js';

export interface PullOptions extends Shape {
  format?: Schemas['ListFormat'];
  name?: string;
}

/** The items of `added` in a reset. They are rendered like a list, so that all who reset share the bytes. */
const QUOTED_VALUES: Format = {
  contentType: 'application/json',
  line: ({ value }) => `"${value}"`,
  separator: ',',
};

interface Answer {
  span: string;
  chunks: Buffer[];
}

interface Dependencies {
  db: Database;
  clock: Clock;
  log: Logger;
  lists: LiveLists;
  /** For a request that has waited: what holds for a consumer's token by now, or undefined if it is refused. */
  termsOfToken: (tokenId: number) => Promise<Pick<ConsumerPrincipal, 'policyId' | 'expiresAt'> | undefined>;
}

/** What consumers ask for. */
export class Blocklists {
  readonly renderer = new Renderer();
  /** By consumer id. */
  readonly pulls: WriteBehind<number>;
  /** Clients that wait at the same cursor are woken together, and get the same answer. */
  private readonly lastDeltas = {
    plain: new WeakMap<PolicyList, Answer>(),
    timed: new WeakMap<PolicyList, Answer>(),
  };
  private closing = false;

  constructor(private readonly deps: Dependencies) {
    this.pulls = new WriteBehind('pulls', recordPull, deps);
  }

  /** The consumer's list. Asking for it counts as a pull. */
  async listOf(consumer: ConsumerPrincipal): Promise<PolicyList> {
    const list = await this.deps.lists.of(consumer.policyId);
    this.pulls.note(consumer.consumerId);
    return list;
  }

  async pull(
    consumer: ConsumerPrincipal,
    options: PullOptions,
  ): Promise<{ body: Body; contentType: string }> {
    const { format = 'text', name = DEFAULT_NAME, family, aggregate, limit } = options;
    const list = await this.listOf(consumer);
    const key = `${consumer.policyId} ${format}`;
    const body = await this.renderer.render(key, list, FORMATS[format], { name, family, aggregate, limit });
    return { body, contentType: FORMATS[format].contentType };
  }

  async check(consumer: ConsumerPrincipal, ip: string): Promise<Schemas['Check']> {
    const address = parseField('ip', ip, parseAddress);
    const list = await this.listOf(consumer);
    return { ip: formatAddress(address), listed: list.entryCovering(hostCidr(address)) !== undefined };
  }

  /** The JSON of `BlocklistChanges`. */
  async changes(
    consumer: ConsumerPrincipal,
    { since = '', wait = 0, expiry = false }: { since?: string; wait?: number; expiry?: boolean },
    gone?: AbortSignal,
  ): Promise<readonly Buffer[]> {
    const deadline = performance.now() + wait * SECOND;
    const tokenMsLeft = (): number => (consumer.expiresAt ?? Infinity) - this.deps.clock.now();
    let list = await this.listOf(consumer);
    while (since === list.cursor && performance.now() < deadline && !this.closing && !gone?.aborted) {
      const wasWoken = await woken(list, Math.min(deadline - performance.now(), tokenMsLeft()), gone);
      if (wasWoken && since === list.cursor) {
        // The list is as it was, so some credential changed: it may be this consumer's.
        const terms = await this.deps.termsOfToken(consumer.tokenId);
        if (!terms) throw unauthorized();
        consumer = { ...consumer, ...terms };
        list = await this.deps.lists.of(consumer.policyId);
      }
      if (tokenMsLeft() <= 0) throw unauthorized();
    }

    const { cursor } = list;
    const span = `${since} ${cursor}`;
    const lastDeltas = this.lastDeltas[expiry ? 'timed' : 'plain'];
    const last = lastDeltas.get(list);
    if (last?.span === span) return last.chunks;
    const delta = list.changesSince(since);
    if (!delta) return this.reset(consumer, list);

    const added = delta.added.map(formatCidr);
    const removed = delta.removed.map(formatCidr);
    const expires_at = expiry
      ? delta.added.map((cidr) => formatOptionalTime(list.entryCovering(cidr)?.until))
      : undefined;
    const chunks = [
      Buffer.from(
        JSON.stringify({
          cursor,
          reset: false,
          added,
          removed,
          expires_at,
        } satisfies Schemas['BlocklistChanges']),
      ),
    ];
    lastDeltas.set(list, { span, chunks });
    return chunks;
  }

  /** Answers those who wait, and lets nobody wait any more. */
  releaseWaiters(): void {
    this.closing = true;
    this.deps.lists.wakeWaiters();
  }

  private async reset(consumer: ConsumerPrincipal, list: PolicyList): Promise<Buffer[]> {
    const { snapshot, chunks } = await this.renderer.render(
      `${consumer.policyId} reset`,
      list,
      QUOTED_VALUES,
      { name: '' },
    );
    const head = `{"cursor":"${list.cursorOf(snapshot)}","reset":true,"added":[`;
    return [Buffer.from(head), ...chunks, Buffer.from('],"removed":[]}')];
  }
}

/** False if the time ran out, or the client left, first. */
function woken(list: PolicyList, ms: number, gone: AbortSignal | undefined): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = (result: boolean): void => {
      clearTimeout(timer);
      stopWaiting();
      resolve(result);
    };
    const timer = setTimeout(finish, Math.max(0, ms), false);
    const stopWaiting = list.onNextChange(() => finish(true));
    gone?.addEventListener('abort', () => finish(false), { once: true });
  });
}
