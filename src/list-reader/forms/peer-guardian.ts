import { isEntry, readEntry } from '../entry.js';
import { readLeadingEntries, withoutComment } from '../leading-entries.js';
import { type Form, mostly } from './form.js';

const LABELLED_RANGE = /:\s?(\d{1,3}(?:\.\d{1,3}){3} ?- ?\d{1,3}(?:\.\d{1,3}){3})(?:\s{1,40}(?:#|;|\/\/)|$)/;

export function labelledRange(text: string): string | undefined {
  return LABELLED_RANGE.exec(text)?.[1];
}

function isLabelled(line: string): boolean {
  const label = line.search(LABELLED_RANGE);
  if (label === -1) return false;
  const end = line.search(/[#;,|\t]|\/\//);
  return end === -1 || end > label || !isEntry(readLeadingEntries(line.slice(0, end)).readings[0]);
}

/** `label:first-last`. A label may hold anything, addresses and comment marks too, so only the end counts. */
export const peerGuardian: Form = {
  name: 'peerguardian',
  recognises: (sample) => mostly(sample, isLabelled),
  open: (tally) => ({
    read(line) {
      const range = labelledRange(line.text);
      const reading = readEntry(range ?? withoutComment(line.text));
      tally.add(range !== undefined || isEntry(reading) ? reading : 'expected label:first-last', line);
    },
  }),
};
