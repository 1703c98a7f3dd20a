import { CidrMap } from '../../ip/cidr-map.js';
import type { Cidr } from '../../ip/cidr.js';
import type { Queryable } from '../../platform/database/transaction.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';
import { chunkDigests, readChunks } from '../feed-entries/chunk-table.js';
import { type FeedChunk, unpackChunk } from '../feed-entries/chunks.js';
import { Layer } from './layer.js';

const CHUNKS_PER_READ = 200;

/** The entries of one feed. */
export class FeedLayer extends Layer {
  /** By digest, the first and last CIDR of each chunk that the layer holds. */
  private readonly held = new Map<string, [first: Cidr, last: Cidr]>();

  constructor(private readonly feedId: number) {
    super();
  }

  /** Reads the chunks that are new, and drops those that are gone. */
  async sync(from: Queryable): Promise<this> {
    const slicer = new TimeSlicer();
    const { digests, fresh } = await this.readDifference(from, slicer);

    const incoming = new CidrMap();
    const gone = [...this.held].filter(([digest]) => !digests.has(digest));
    for (const { digest, bytes } of fresh) {
      const cidrs = unpackChunk(bytes);
      for (const cidr of cidrs) {
        if (gone.length > 0) incoming.set(cidr, Infinity);
        this.set(cidr, Infinity, 0);
      }
      this.held.set(digest, [cidrs[0]!, cidrs.at(-1)!]);
      await slicer.pauseIfDue();
    }
    for (const [digest, [first, last]] of gone) {
      const stale: Cidr[] = [];
      for (const scan = this.map.scan(first); scan.cidr !== undefined && scan.cidr <= last; scan.next()) {
        if (incoming.get(scan.cidr) === undefined) stale.push(scan.cidr);
      }
      for (const cidr of stale.reverse()) this.set(cidr, 0, 0);
      this.held.delete(digest);
      await slicer.pauseIfDue();
    }
    return this;
  }

  /** Starts over if the feed is replaced meanwhile, so that the layer never holds half of each copy. */
  private async readDifference(
    from: Queryable,
    slicer: TimeSlicer,
  ): Promise<{ digests: Set<string>; fresh: FeedChunk[] }> {
    const digests = new Set(await chunkDigests(from, this.feedId));
    const wanted = [...digests].filter((digest) => !this.held.has(digest));
    const fresh: FeedChunk[] = [];
    for (let start = 0; start < wanted.length; start += CHUNKS_PER_READ) {
      const part = wanted.slice(start, start + CHUNKS_PER_READ);
      fresh.push(...(await readChunks(from, this.feedId, part)));
      await slicer.pauseIfDue();
    }
    return fresh.length === wanted.length ? { digests, fresh } : this.readDifference(from, slicer);
  }
}
