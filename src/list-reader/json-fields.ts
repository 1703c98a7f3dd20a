import type { Cidr } from '../ip/cidr.js';
import type { TimeSlicer } from '../platform/time/time-slicer.js';
import { type Source, chooseSources } from './choose-source.js';
import { isEntry, looksLikeAddress, readEntry } from './entry.js';
import type { JsonValue } from './json-values.js';
import { ambiguous, excerpt } from './list-file-error.js';
import { type EntryLimits, type ListFile, MAX_ERRORS, Tally } from './tally.js';

const MAX_FIELDS = 2000;

class Field implements Source {
  readonly name: string;
  entries = 0;
  broken = 0;
  values = 0;

  constructor(
    readonly id: string,
    readonly tally: Tally,
  ) {
    this.name = id.slice(id.lastIndexOf('.') + 1);
  }
}

/** Collects the entries of every field, because only the whole file shows which of them is the list. */
export class JsonFields {
  /** For faults that belong to no field. */
  readonly faults = new Tally({});
  private readonly fields = new Map<string, Field>();
  private readonly cidrs: Cidr[] = [];
  /** Which field the CIDRs came from: each run starts at `start` and lasts until the next. */
  private readonly runs: { field: Field; start: number }[] = [];
  private readonly hints: string[] | undefined;
  private readonly hinted: Field;

  constructor(
    private readonly hint: string | undefined,
    private readonly limits: EntryLimits,
  ) {
    this.hinted = new Field('', new Tally(limits, this.cidrs));
    this.hints = hint?.split(',').map(
      (name) =>
        `.${name
          .trim()
          .replace(/^\$?\.|\[\*?\]/g, '')
          .toLowerCase()}`,
    );
  }

  add({ path, text, line }: JsonValue): void {
    if (text === '') return;
    const reading = readEntry(text);
    const field = this.fieldAt(path, isEntry(reading));
    if (!field) return;
    field.values++;
    if (isEntry(reading)) field.entries++;
    else if (looksLikeAddress(text)) field.broken++;

    const start = this.cidrs.length;
    field.tally.add(reading, line, text);
    if (this.cidrs.length > start && this.runs.at(-1)?.field !== field) this.runs.push({ field, start });
  }

  async finish(slicer: TimeSlicer): Promise<ListFile> {
    const chosen = new Set(this.choose());
    const cidrs: Cidr[] = [];
    for (const [position, { field, start }] of this.runs.entries()) {
      const end = chosen.has(field) ? (this.runs[position + 1]?.start ?? this.cidrs.length) : start;
      for (let index = start; index < end; index++) {
        cidrs.push(this.cidrs[index]!);
        if (slicer.due()) await slicer.pause();
      }
    }
    const tallies = [this.faults, ...[...chosen].map(({ tally }) => tally)];
    const sum = (count: 'accepted' | 'special' | 'rejected'): number =>
      tallies.reduce((total, tally) => total + tally[count], 0);
    const errors = tallies.flatMap((tally) => tally.errors).sort((a, b) => a.line - b.line);
    return {
      cidrs,
      accepted: sum('accepted'),
      special: sum('special'),
      rejected: sum('rejected'),
      errors: errors.slice(0, MAX_ERRORS),
    };
  }

  private choose(): Field[] {
    if (this.hint === undefined) return chooseSources([...this.fields.values()], 'field');
    const others = this.idsWithEntries();
    if (this.hinted.values > 0 || others.length === 0) return [this.hinted];
    throw ambiguous(`the file has no field "${excerpt(this.hint)}"`, 'field', others);
  }

  private fieldAt(path: string, holdsEntry: boolean): Field | undefined {
    if (this.hints) {
      const dotted = `.${path.toLowerCase()}`;
      if (this.hints.some((hint) => dotted.endsWith(hint))) return this.hinted;
    }
    const known = this.fields.get(path);
    if (known) return known;
    if (this.fields.size >= MAX_FIELDS) {
      if (!holdsEntry || this.hints) return undefined;
      throw ambiguous('the file has too many different fields', 'field', [...this.idsWithEntries(), path]);
    }
    const field = new Field(path, new Tally(this.limits, this.cidrs));
    this.fields.set(path, field);
    return field;
  }

  private idsWithEntries(): string[] {
    return [...this.fields.values()].filter(({ entries }) => entries > 0).map(({ id }) => id);
  }
}
