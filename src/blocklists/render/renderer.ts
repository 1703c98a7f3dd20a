import { LRUCache } from 'lru-cache';
import { MINUTE } from '../../platform/time/clock.js';
import type { Format } from '../formats/format.js';
import type { PolicyList } from '../live/policy-list.js';
import { Gzipper } from './gzip.js';
import { type Body, type RenderOptions, RenderedList } from './rendered-list.js';

const MAX_RENDERED_LISTS = 128;
const MAX_BYTES = 192 * 1024 * 1024;
/** What an entry of a snapshot that a rendered list keeps alive can cost. */
const BYTES_PER_ENTRY = 24;

/** Keeps the rendered lists that are in use, within a bound on their number and their size. */
export class Renderer {
  private readonly renderedLists = new LRUCache<string, { rendered: RenderedList; body?: Body }>({
    max: MAX_RENDERED_LISTS,
    maxSize: MAX_BYTES,
    // One that is larger than the whole bound is kept, alone: rendering it for each request would cost more.
    sizeCalculation: ({ body }) =>
      Math.min(MAX_BYTES, 1 + (body ? body.bytes + body.snapshot.count * BYTES_PER_ENTRY : 0)),
    ttl: 30 * MINUTE,
    ttlAutopurge: true,
  });
  private readonly gzipper = new Gzipper();
  private readonly gzipped = new WeakMap<readonly Buffer[], Promise<Buffer[]>>();

  /** `key` names the list and the format. */
  async render(key: string, list: PolicyList, format: Format, options: RenderOptions): Promise<Body> {
    const { name, family, aggregate = false, limit } = options;
    const fullKey = `${key} ${name} ${family} ${aggregate} ${limit}`;
    let kept = this.renderedLists.get(fullKey);
    if (kept?.rendered.list !== list) {
      this.renderedLists.set(fullKey, (kept = { rendered: new RenderedList(list, format, options) }));
    }
    const body = await kept.rendered.body();
    if (body !== kept.body) this.renderedLists.set(fullKey, { rendered: kept.rendered, body });
    return body;
  }

  /** The chunks as one gzip stream. Asking again for the same array costs nothing. */
  gzip(chunks: readonly Buffer[]): Promise<Buffer[]> {
    let result = this.gzipped.get(chunks);
    if (!result) this.gzipped.set(chunks, (result = this.gzipper.gzip(chunks)));
    return result;
  }
}
