import { subtle } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { LRUCache } from 'lru-cache';
import { Reader, type Response } from 'mmdb-lib';
import { type Address, familyOf, formatAddress } from '../../ip/address.js';
import type { Value } from '../../platform/database/sql.js';
import type { GeoKind } from './kinds.js';

const METADATA_MARKER = Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1');
/** The format keeps its metadata within this much of the end, so a file that is cut short has none. */
const METADATA_BYTES = 128 * 1024;

/** An mmdb file, held in memory. One that is replaced by something unreadable stays in use. */
export class GeoFile {
  /** The hash of the content in use. */
  fingerprint: string | undefined;
  /** Why the file on disk is not the one in use. */
  problem: string | undefined;
  private reader: Reader<Response> | undefined;
  private stamp: string | undefined;

  constructor(
    readonly kind: GeoKind,
    private readonly path: string,
  ) {}

  async hasChanged(): Promise<boolean> {
    return (await this.currentStamp()) !== this.stamp;
  }

  async loadIfChanged(): Promise<void> {
    const stamp = await this.currentStamp();
    if (stamp === this.stamp) return;
    try {
      const bytes = await readFile(this.path);
      this.reader = this.open(bytes);
      this.fingerprint = Buffer.from(await subtle.digest('SHA-256', bytes)).toString('hex');
      this.problem = undefined;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      this.problem = `${this.kind.setting}: ${code ? `the file cannot be read (${code})` : message}`;
    }
    this.stamp = stamp;
  }

  /** The values of the kind's columns. The file must be loaded. */
  lookUp(address: Address): Value[] {
    const reader = this.reader!;
    // The reader would take the first 32 bits of an IPv6 address for an IPv4 one.
    const covered = familyOf(address) <= reader.metadata.ipVersion;
    return this.kind.read((covered && reader.get(formatAddress(address))) || {});
  }

  private open(bytes: Buffer): Reader<Response> {
    if (!bytes.subarray(-METADATA_BYTES).includes(METADATA_MARKER)) {
      throw new Error('the file is not an mmdb file, or is packed or cut short');
    }
    const reader = new Reader(bytes, { cache: new LRUCache<string | number, object>({ max: 10_000 }) });
    const { databaseType, searchTreeSize } = reader.metadata;
    if (searchTreeSize > bytes.length) throw new Error('the file is damaged');
    if (this.kind.wrongType.test(databaseType)) throw new Error(`the file is a ${databaseType} database`);
    return reader;
  }

  private currentStamp(): Promise<string> {
    return stat(this.path).then(
      ({ ino, size, ctimeMs }) => `${ino} ${size} ${ctimeMs}`,
      () => 'missing',
    );
  }
}
