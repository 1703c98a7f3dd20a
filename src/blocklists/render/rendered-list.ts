import { createHash } from 'node:crypto';
import type { Page } from '../../ip/cidr-page.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { bodyChunks, familiesOf, renderLines } from '../formats/body.js';
import type { Format } from '../formats/format.js';
import type { PolicyList } from '../live/policy-list.js';
import type { Snapshot } from '../live/snapshot.js';
import { type Shape, reshape } from './reshape.js';

export interface RenderOptions extends Shape {
  name: string;
}

export interface Body {
  /** The list that it was rendered from. */
  snapshot: Snapshot;
  chunks: readonly Buffer[];
  bytes: number;
  etag: string;
  count: number;
  /** How many entries `limit` left out. */
  truncated: number;
}

/** One list in one format with one set of options. After a change, only the pages that changed are rendered again. */
export class RenderedList {
  private readonly lines = new WeakMap<Page, Buffer>();
  private latest: Body | undefined;
  private running: Promise<Body> | undefined;
  private queued: Promise<Body> | undefined;

  constructor(
    readonly list: PolicyList,
    private readonly format: Format,
    private readonly options: RenderOptions,
  ) {}

  /** The list as it is at this call, or later. Everyone who asks during one rendering shares the next. */
  body(): Body | Promise<Body> {
    if (this.latest?.snapshot === this.list.snapshot()) return this.latest;
    if (this.running) {
      const again = (): Body | Promise<Body> => {
        this.queued = undefined;
        return this.body();
      };
      return (this.queued ??= this.running.then(again, again));
    }
    return (this.running = this.render(this.list.snapshot()).finally(() => (this.running = undefined)));
  }

  private async render(whole: Snapshot): Promise<Body> {
    const { format, options } = this;
    const { snapshot, truncated } = await reshape(whole, options);
    const sections = familiesOf(options.family).map((family) => {
      const pages = snapshot.map.pages.filter((page) => page.family === family);
      return { family, pages, count: pages.reduce((sum, { size }) => sum + size, 0) };
    });
    const list = { policy: snapshot.policy, name: options.name, sections };

    const chunks: Buffer[] = [];
    const hash = createHash('sha256');
    const slicer = new TimeSlicer();
    for (const chunk of bodyChunks(format, list, (page) => this.linesOf(snapshot, page))) {
      if (chunk.length === 0) continue;
      chunks.push(chunk);
      hash.update(chunk);
      await slicer.pauseIfDue();
    }

    const count = sections.reduce((sum, section) => sum + section.count, 0);
    const bytes = chunks.reduce((sum, { length }) => sum + length, 0);
    const etag = `"${hash.digest('hex').slice(0, 32)}"`;
    return (this.latest = { snapshot: whole, chunks, bytes, etag, count, truncated });
  }

  private linesOf(snapshot: Snapshot, page: Page): Buffer {
    let lines = this.lines.get(page);
    if (!lines) {
      lines = renderLines(this.format, this.options.name, page, (index) => snapshot.entryAt(page, index));
      this.lines.set(page, lines);
    }
    return lines;
  }
}
