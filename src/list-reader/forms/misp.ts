import { readEntry } from '../entry.js';
import type { Ruling } from '../verdict.js';
import { type JsonRecord, type RecordForm, textOf } from './record-form.js';

/** By an attribute's type, which half of its `left|right` value is the address. */
const HALVES = new Map([
  ['ip-src', 0],
  ['ip-dst', 0],
  ['ip-src|port', 0],
  ['ip-dst|port', 0],
  ['domain|ip', 1],
]);

function rulingOf(record: JsonRecord): Ruling {
  if (/^(?:true|1)$/.test(textOf(record, 'deleted'))) return 'inactive';
  const flag = textOf(record, 'to_ids');
  if (/^(?:true|1)$/.test(flag)) return 'block';
  return /^(?:false|0)$/.test(flag) ? 'allow' : { unknown: 'to_ids is neither true nor false' };
}

/** MISP's events and attributes. An attribute without `to_ids` is context, such as a resolver that malware used. */
export const misp: RecordForm = {
  name: 'misp',
  recognises: (start) =>
    /"to_ids"\s*:/.test(start) &&
    /"value"\s*:/.test(start) &&
    /"Attribute"\s*:|"type"\s*:\s*"ip-(?:src|dst)/.test(start),
  read(record, tally) {
    const value = record.members.get('value');
    const type = textOf(record, 'type');
    const isAside = record.path.some((key) => /^(?:Related|Shadow|Galaxy|Tag|Sighting)/.test(key));
    if (!value || isAside || (type === '' && !record.members.has('to_ids'))) return;
    const half = type === '' ? 0 : HALVES.get(type);
    if (half === undefined) tally.reject(value, `the attribute is a ${type}, not an address`);
    else tally.add(readEntry(value.text.split('|')[half] ?? ''), value, rulingOf(record));
  },
};
