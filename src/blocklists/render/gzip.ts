import { promisify } from 'node:util';
import { constants, crc32, deflateRaw } from 'node:zlib';

const deflate = promisify(deflateRaw);
const HEADER = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff]);
/** An empty block that is marked as the last. */
const LAST_BLOCK = [3, 0];

export function acceptsGzip(acceptEncoding: string | undefined): boolean {
  return /(?:^|,)\s*gzip\s*(?:$|,|;\s*q=(?!0(?:\.0*)?\s*(?:,|$)))/i.test(acceptEncoding ?? '');
}

/**
 * Compresses a body chunk by chunk. Deflate blocks that end in a flush can follow one another in one gzip stream,
 * so a chunk that the next body shares is compressed only once.
 */
export class Gzipper {
  private readonly deflated = new WeakMap<Buffer, Buffer>();

  async gzip(chunks: readonly Buffer[]): Promise<Buffer[]> {
    const parts: Buffer[] = [HEADER];
    let checksum = 0;
    let length = 0;
    for (const chunk of chunks) {
      if (chunk.length === 0) continue;
      let part = this.deflated.get(chunk);
      // Copied, since zlib's answer is a view on a much larger buffer.
      part ??= Buffer.from(await deflate(chunk, { level: 3, finishFlush: constants.Z_SYNC_FLUSH }));
      this.deflated.set(chunk, part);
      parts.push(part);
      checksum = crc32(chunk, checksum);
      length = length + chunk.length;
    }
    const trailer = Buffer.from([...LAST_BLOCK, ...Array<number>(8).fill(0)]);
    trailer.writeUInt32LE(checksum, 2);
    trailer.writeUInt32LE(length % 2 ** 32, 6);
    return [...parts, trailer];
  }
}
