import { createHash } from 'node:crypto';
import type { Page } from '../../ip/cidr-page.js';
import { formatCidr } from '../../ip/cidr.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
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
    const { name } = options;
    const { snapshot, truncated } = await reshape(whole, options);
    const families = options.family ? [options.family] : ([4, 6] as const);
    const sections = families.map((family) => {
      const pages = snapshot.map.pages.filter((page) => page.family === family);
      return { family, name, pages, count: pages.reduce((sum, { size }) => sum + size, 0) };
    });
    const summary = {
      policy: snapshot.policy,
      name,
      families,
      count: sections.reduce((sum, { count }) => sum + count, 0),
    };

    const chunks: Buffer[] = [];
    const hash = createHash('sha256');
    const slicer = new TimeSlicer();
    const add = (part: Buffer | string | undefined): void => {
      if (!part?.length) return;
      chunks.push(typeof part === 'string' ? Buffer.from(part) : part);
      hash.update(part);
    };
    let skip = format.separator?.length ?? 0;
    add(format.head?.(summary));
    for (const section of sections) {
      add(format.open?.(section, summary));
      for (const page of section.pages) {
        const lines = this.linesOf(snapshot, page);
        add(skip > 0 ? lines.subarray(skip) : lines);
        skip = 0;
        await slicer.pauseIfDue();
      }
      add(format.close?.(section));
    }
    add(format.tail?.(summary));

    const bytes = chunks.reduce((sum, { length }) => sum + length, 0);
    const etag = `"${hash.digest('hex').slice(0, 32)}"`;
    return (this.latest = { snapshot: whole, chunks, bytes, etag, count: summary.count, truncated });
  }

  /** Each line with the separator before it. */
  private linesOf(snapshot: Snapshot, page: Page): Buffer {
    let lines = this.lines.get(page);
    if (!lines) {
      const { separator = '' } = this.format;
      let text = '';
      for (let index = 0; index < page.size; index++) {
        const { cidr, until, source, categories } = snapshot.entryAt(page, index);
        const entry = { cidr, until, source, categories, value: formatCidr(cidr), family: page.family };
        text += separator + this.format.line(entry, this.options.name);
      }
      this.lines.set(page, (lines = Buffer.from(text)));
    }
    return lines;
  }
}
