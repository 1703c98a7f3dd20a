// A feed's entries are stored sorted, in chunks whose borders depend on the entries alone. So a new copy shares
// most chunks with the old, only the others are written and read, and a million entries fit one short transaction.
import { createHash } from 'node:crypto';
import { type Cidr, familyOfCidr, rangeOf } from '../../ip/cidr.js';
import { TimeSlicer } from '../../platform/time/time-slicer.js';

export interface FeedChunk {
  digest: string;
  /** The family in one byte, then each CIDR as a big-endian number of 5 or 18 bytes. */
  bytes: Buffer;
}

const WIDTHS = { 4: 5, 6: 18 } as const;
const MAX_CHUNK_ENTRIES = 8192;

/** One CIDR in 1,024 ends a chunk. */
function endsChunk(cidr: Cidr): boolean {
  const folded = typeof cidr === 'number' ? cidr / 256 : Number(rangeOf(cidr).first % 4294967291n);
  return Math.imul(folded ^ (folded >>> 15), 0x9e3779b1) >>> 22 === 512;
}

/** Packs CIDRs that `sortCidrs` gave. */
export async function packChunks(sorted: readonly Cidr[]): Promise<FeedChunk[]> {
  const chunks: FeedChunk[] = [];
  const slicer = new TimeSlicer();
  for (let start = 0, end = 1; end <= sorted.length; end++) {
    const cidr = sorted[end - 1]!;
    const next = sorted[end];
    if (typeof next === typeof cidr && !endsChunk(cidr) && end - start < MAX_CHUNK_ENTRIES) continue;
    const bytes = encode(sorted.slice(start, end));
    chunks.push({ digest: createHash('sha256').update(bytes).digest('hex'), bytes });
    start = end;
    await slicer.pauseIfDue();
  }
  return chunks;
}

function encode(cidrs: Cidr[]): Buffer {
  const family = familyOfCidr(cidrs[0]!);
  const bytes = Buffer.alloc(1 + cidrs.length * WIDTHS[family], family);
  cidrs.forEach((cidr, index) => {
    const offset = 1 + index * WIDTHS[family];
    if (typeof cidr === 'number') bytes.writeUIntBE(cidr, offset, WIDTHS[4]);
    else bytes.write(cidr.toString(16).padStart(WIDTHS[6] * 2, '0'), offset, 'hex');
  });
  return bytes;
}

export function unpackChunk(bytes: Buffer): Cidr[] {
  const width = WIDTHS[bytes[0] === 4 ? 4 : 6];
  return Array.from({ length: (bytes.length - 1) / width }, (_, index) => {
    const offset = 1 + index * width;
    return bytes[0] === 4
      ? bytes.readUIntBE(offset, width)
      : BigInt(`0x${bytes.toString('hex', offset, offset + width)}`);
  });
}
