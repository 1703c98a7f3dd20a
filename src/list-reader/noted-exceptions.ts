import { type Reading, isEntry, rangeOfEntry } from './entry.js';
import { readLeadingEntries } from './leading-entries.js';
import type { Line } from './line-window.js';
import type { Tally } from './tally.js';

const EXCEPT =
  /\b(?:except(?:ing|ions?| for)?|exclud(?:ing|es?)|excl\.?|but(?: not)?|without|apart from|other than)\b[^\d,;]{0,30}?(?=\b(?:\d{1,3}\.\d|[\da-f]{1,4}:[\da-f:]))/gi;
export const MAX_NOTE_LENGTH = 1000;

/** A quick test that most notes of a large list fail. */
export function mayNoteException(note: string): boolean {
  return note.length > 10 && /exc|but|without|apart|other/i.test(note);
}

/** Cuts out of an entry that the import takes what a comment or a note on it excepts: `# except 192.0.2.2`. */
export function addNotedExceptions(entry: Reading, note: string, line: Line, tally: Tally): void {
  if (!mayNoteException(note) || !isEntry(entry)) return;
  const outer = rangeOfEntry(entry);
  if (outer.first === outer.last) return;
  const text = note.slice(0, MAX_NOTE_LENGTH);
  for (const match of text.matchAll(EXCEPT)) {
    const named = text
      .slice(match.index + match[0].length)
      .replace(/\([^()]*\)|[)"]|\.(?=\s|$)/g, ' ')
      .replace(/ (?:or|&) /g, ' ');
    for (const reading of readLeadingEntries(named.trim()).readings) {
      if (!isEntry(reading)) tally.warn(line, 'the exception in the note cannot be read');
      else {
        const { first, last } = rangeOfEntry(reading);
        if (first >= outer.first && last <= outer.last)
          tally.add({ first, last }, line, tally.action === 'block' ? 'inactive' : 'block');
      }
    }
  }
}
