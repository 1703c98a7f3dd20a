import { ApiError, invalid } from './errors.js';

const MAX_DEPTH = 32;
/** A value costs the parser far more than its bytes: 48 MiB of `{},` would take a gigabyte. */
const MAX_VALUES = 1_000_000;

const SPACE = 0x20;
const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

const tooDeep = (): ApiError => invalid({ body: `nests more than ${MAX_DEPTH} levels deep` });

export function checkDepth(value: unknown, levels = MAX_DEPTH): void {
  if (typeof value !== 'object' || value === null) return;
  if (levels === 0) throw tooDeep();
  for (const inner of Object.values(value)) checkDepth(inner, levels - 1);
}

/** Refuses JSON that would cost too much to parse, while it arrives. Its syntax is left to the parser. */
export class JsonLimits {
  private depth = 0;
  private values = 0;
  private inString = false;
  private escaped = false;
  private beforeValue = true;

  check(chunk: Buffer): void {
    for (let index = 0; index < chunk.length; index++) {
      const byte = chunk[index]!;
      if (this.inString) {
        this.inString = this.escaped || byte !== QUOTE;
        this.escaped = !this.escaped && byte === BACKSLASH;
      } else if (byte > SPACE) {
        const opens = byte === OPEN_ARRAY || byte === OPEN_OBJECT;
        if (opens && ++this.depth > MAX_DEPTH) throw tooDeep();
        if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) this.depth--;
        else if (this.beforeValue) this.values++;
        this.beforeValue = opens || byte === COMMA;
        this.inString = byte === QUOTE;
      }
    }
    if (this.values > MAX_VALUES)
      throw new ApiError(413, 'payload_too_large', { body: `holds over ${MAX_VALUES} values` });
  }
}
