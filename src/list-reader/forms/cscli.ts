// CrowdSec's decisions. An alert also names its source and that address's whole network, which nobody has banned.
import { splitRow } from '../cells.js';
import { type Reading, readEntry } from '../entry.js';
import type { Ruling } from '../verdict.js';
import type { Form } from './form.js';
import { type RecordForm, textOf } from './record-form.js';

const RAW_HEADER = /^"?id"?([,;\t])"?source"?\1"?ip"?\1"?reason"?\1"?action\b/;
const TABLE_HEADER = /^([|│])?\s*ID\s*[|│]?\s*Source\s*[|│]?\s*Scope:Value\b/i;
const SCOPED = /(?:^|[,|│])\s*(?:Ip|Range):[\da-f]+[.:]/;
const RAW_COLUMNS = 'id,source,ip,reason,action,country,as,events_count,expiration,simulated'.split(',');

function readScoped(scope: string, value: string): Reading {
  return /^(?:ip|range)$/i.test(scope)
    ? readEntry(value)
    : `the decision is for a ${scope || 'value'}, not an address`;
}

function rulingOf(type: string, isSimulated: boolean, timeLeft: string): Ruling {
  if (isSimulated || type.startsWith('(simul)')) return 'inactive';
  if (timeLeft.startsWith('-')) return { unknown: 'the decision has expired' };
  if (/^(?:whitelist|allow)$/i.test(type)) return 'allow';
  return /^ban$/i.test(type) ? 'block' : { unknown: `the decision is "${type}", not a ban` };
}

/** `cscli decisions list`, raw or as its table. */
export const cscli: Form = {
  name: 'cscli',
  recognises: ({ content }) =>
    content.some((line) => RAW_HEADER.test(line) || (TABLE_HEADER.test(line) && /[|│]/.test(line))) ||
    content.filter((line) => /^\d+,[\w-]+,/.test(line) && SCOPED.test(line)).length * 2 > content.length,
  open(tally) {
    let separator = ',';
    let names = RAW_COLUMNS;
    return {
      read(line) {
        const raw = RAW_HEADER.exec(line.text);
        const isHeader = raw !== null || TABLE_HEADER.test(line.text);
        if (isHeader) separator = raw?.[1] ?? (line.text.includes('│') ? '│' : '|');
        const { cells } = splitRow([line.text], 0, separator);
        if (isHeader) return void (names = cells.map((name) => name.toLowerCase()));
        const cell = (name: string): string => cells[names.indexOf(name)] ?? '';
        // Borders, the rest of a wrapped cell, and the count of skipped duplicates have no id and no value.
        const scoped = cell('ip') || cell('scope:value');
        if (scoped === '' && !/\d[.:]\d/.test(line.text)) return;
        const [, scope = 'ip', value = ''] = /^(?:([g-z]\w*|Country|AS):)?(.*)/is.exec(scoped) ?? [];
        const ruling = rulingOf(cell('action'), /^true$/i.test(cell('simulated')), cell('expiration'));
        tally.add(readScoped(scope, value), line, ruling);
      },
    };
  },
};

/** `cscli decisions list -o json`, and what a bouncer is sent. */
export const cscliJson: RecordForm = {
  name: 'cscli',
  recognises: (start) =>
    /"scope"\s*:\s*"/.test(start) &&
    /"value"\s*:/.test(start) &&
    /"(?:decisions|scenario|origin)"\s*:/.test(start),
  read(record, tally) {
    const value = record.members.get('value');
    const isInAlert = record.path.some((key) => /^(?:source|events|meta)$/.test(key));
    if (!value || isInAlert) return;
    const ruling = record.path.includes('deleted')
      ? { unknown: 'the decision was deleted' }
      : rulingOf(
          textOf(record, 'type') || 'ban',
          textOf(record, 'simulated') === 'true',
          textOf(record, 'duration'),
        );
    tally.add(readScoped(textOf(record, 'scope') || 'ip', value.text), value, ruling);
  },
};
