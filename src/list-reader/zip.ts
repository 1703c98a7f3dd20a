import { crc32 } from 'node:zlib';
import type * as Yauzl from 'yauzl';
import { lazyPackage } from '../platform/lazy-package.js';
import { ListFileError, excerpt, tooManyBytes } from './list-file-error.js';

const yauzl = lazyPackage<typeof Yauzl>('yauzl');

const MAX_MEMBERS = 1000;
/** What macOS and Windows add to an archive. */
const LITTER = /\/$|^__MACOSX\/|(?:^|\/)(?:\.[^/]*|Thumbs\.db|desktop\.ini)$/i;
const ABOUT_THE_LIST =
  /(?:^|\/)(?:readme|licen[cs]e|copying|copyright|changelog|notice)[^/]*$|\.(?:md5|sha\d*|sig|asc)$/i;

/** A zip file in memory. The sizes that it declares are checked at once, and are enforced as it is read. */
export class Zip {
  private constructor(
    private readonly file: Yauzl.ZipFile,
    private readonly members: Map<string, Yauzl.Entry>,
  ) {}

  static async open(bytes: Buffer, maxBytes: number): Promise<Zip> {
    try {
      const file = await yauzl.fromBufferPromise(bytes);
      if (file.entryCount > MAX_MEMBERS)
        throw new ListFileError('too_large', `the zip file holds more than ${MAX_MEMBERS} files`);
      const members = new Map<string, Yauzl.Entry>();
      let size = 0;
      for await (const entry of file.eachEntry()) {
        if ((size += entry.uncompressedSize) > maxBytes) throw tooManyBytes(maxBytes);
        if (members.has(entry.fileName))
          throw new ListFileError('unreadable', 'the zip file holds two files of one name');
        members.set(entry.fileName, entry);
      }
      return new Zip(file, members);
    } catch (error) {
      throw error instanceof ListFileError ? error : damaged();
    }
  }

  has(name: string): boolean {
    return this.members.has(name);
  }

  /** The name of the one file that can be the list. */
  onlyList(): string {
    if (this.has('mimetype') || this.has('[Content_Types].xml'))
      throw new ListFileError('unreadable', 'the file is an office document; save it as .xlsx, CSV or text');
    const files = [...this.members.keys()].filter((name) => !LITTER.test(name));
    const lists = files.length > 1 ? files.filter((name) => !ABOUT_THE_LIST.test(name)) : files;
    if (lists.length === 1) return lists[0]!;
    const problem =
      files.length === 0 ? 'no file' : `several files (${excerpt(files.join(', '))}); import one at a time`;
    throw new ListFileError('unreadable', `the zip file holds ${problem}`);
  }

  async *read(name: string): AsyncGenerator<Buffer> {
    const entry = this.members.get(name);
    if (!entry) throw damaged();
    if (entry.isEncrypted()) throw new ListFileError('unreadable', 'the zip file is protected by a password');
    if (entry.compressionMethod !== 0 && entry.compressionMethod !== 8)
      throw new ListFileError(
        'unreadable',
        'the zip file is compressed in another way than deflate; unpack it',
      );
    let checksum = 0;
    try {
      const chunks: AsyncIterable<Buffer> = await this.file.openReadStreamPromise(entry);
      for await (const chunk of chunks) {
        checksum = crc32(chunk, checksum);
        yield chunk;
      }
    } catch {
      throw damaged();
    }
    // yauzl does not check this, and one wrong digit is another address.
    if (checksum !== entry.crc32) throw damaged();
  }
}

function damaged(): ListFileError {
  return new ListFileError('unreadable', 'the zip file is damaged or cut short');
}
