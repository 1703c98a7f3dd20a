import type { Line } from '../line-window.js';
import type { Tally } from '../tally.js';

/** One object of a JSON file, without the objects inside it. */
export interface JsonRecord {
  /** The keys that lead to it. */
  readonly path: readonly string[];
  /** Booleans and numbers are text too, and the items of an array are joined by commas. */
  readonly members: ReadonlyMap<string, Line>;
}

/** A kind of JSON file whose schema is known. To add one, write its module and name it in `index.ts`. */
export interface RecordForm {
  /** The `form` of the result. */
  readonly name: string;
  /** `start` is the first few thousand characters. */
  recognises(start: string): boolean;
  read(record: JsonRecord, tally: Tally): void;
}

export function textOf({ members }: JsonRecord, key: string): string {
  return members.get(key)?.text ?? '';
}
