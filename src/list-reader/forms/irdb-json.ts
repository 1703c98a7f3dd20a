import { readEntry } from '../entry.js';
import type { RecordForm } from './record-form.js';

/** IRDB's own JSON. Its policy and categories have names that users chose, which must not be taken for verdicts. */
export const irdbJson: RecordForm = {
  name: 'json',
  recognises: (start) =>
    /^\{\s*"policy":\s*"(?:[^"\\]|\\.)*",\s*"count":\s*\d+,\s*"entries":\s*\[\s*(?:\]|\{\s*"value")/.test(
      start,
    ),
  read({ members }, tally) {
    const value = members.get('value');
    if (value) tally.add(readEntry(value.text), value);
  },
};
