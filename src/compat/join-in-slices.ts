import { TimeSlicer } from '../platform/time/time-slicer.js';

/** Text is turned into bytes early: long chains of joined strings cost the garbage collector more than all else. */
const PIECE_LENGTH = 8 * 1024;
const PIECES_PER_CHUNK = 64;

/** Renders any number of items into chunks of a body, sharing the thread. An item that gives no text is left out. */
export async function joinInSlices<Item>(
  items: Iterable<Item>,
  render: (item: Item) => string | undefined,
  separator = ',',
): Promise<Buffer[]> {
  const chunks: Buffer[] = [];
  const pieces: Buffer[] = [];
  const slicer = new TimeSlicer();
  let text = '';
  let before = '';
  for (const item of items) {
    const rendered = render(item);
    if (rendered !== undefined) {
      text += before + rendered;
      before = separator;
    }
    if (text.length >= PIECE_LENGTH) {
      if (pieces.push(Buffer.from(text)) === PIECES_PER_CHUNK) chunks.push(Buffer.concat(pieces.splice(0)));
      text = '';
    }
    if (slicer.due()) await slicer.pause();
  }
  const rest = Buffer.concat([...pieces, Buffer.from(text)]);
  return rest.length === 0 ? chunks : [...chunks, rest];
}
