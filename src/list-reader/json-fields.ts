import type { TimeSlicer } from '../platform/time/time-slicer.js';
import { type Source, chooseSources } from './choose-source.js';
import {
  type Entry,
  formatEntry,
  isEntry,
  isHostName,
  looksLikeAddress,
  mentionsAddress,
  readEntry,
} from './entry.js';
import type { JsonValue } from './json-values.js';
import { type Scope, rulingIn, verdictOfKey } from './json-verdicts.js';
import type { Line } from './line-window.js';
import { ambiguous, excerpt } from './list-file-error.js';
import { namesNotes } from './names.js';
import { MAX_NOTE_LENGTH, addNotedExceptions, mayNoteException } from './noted-exceptions.js';
import { type LineError, MAX_EXAMPLES, type Tally, lineError } from './tally.js';

const MAX_FIELDS = 2000;

class Field implements Source {
  readonly name: string;
  /** It lies under a key such as `allow`. */
  readonly holdsExceptions: boolean;
  /** The first of its values that are not entries. */
  readonly errors: LineError[] = [];
  entries = 0;
  broken = 0;
  hostNames = 0;
  values = 0;

  constructor(readonly id: string) {
    this.name = id.slice(id.lastIndexOf('.') + 1);
    this.holdsExceptions = id.split('.').some((key) => (verdictOfKey(key) ?? 'block') !== 'block');
  }
}

/** An entry's text is made only for a message: keeping it would keep the whole file in memory. */
class EntryLine implements Line {
  constructor(
    readonly number: number,
    private readonly entry: Entry,
  ) {}

  get text(): string {
    return formatEntry(this.entry);
  }
}

/** Collects the entries of every field, because only the whole file shows which of them is the list. */
export class JsonFields {
  private readonly fields = new Map<string, Field>();
  /** These three run side by side, which takes far less memory than an object for each entry. */
  private readonly entries: Entry[] = [];
  private readonly lines: number[] = [];
  private readonly scopes: (Scope | undefined)[] = [];
  /** Which field the entries came from: each run starts at `start` and lasts until the next. */
  private readonly runs: { field: Field; start: number }[] = [];
  /** By object, the texts in it that may except addresses from its entry. */
  private readonly notes = new Map<Scope | undefined, string>();
  private readonly hints: string[] | undefined;
  private readonly hinted = new Field('');

  constructor(
    private readonly hint: string | undefined,
    private readonly tally: Tally,
  ) {
    this.hints = hint?.split(',').map(
      (name) =>
        `.${name
          .trim()
          .replace(/^\$?\.|\[\*?\]/g, '')
          .toLowerCase()}`,
    );
  }

  add({ path, text, line, scope, reading = readEntry(text) }: JsonValue): void {
    if (text === '') return;
    if (scope && !isEntry(reading) && mayNoteException(text) && mentionsAddress(text)) {
      this.tally.hold('set members');
      this.notes.set(scope, `${this.notes.get(scope) ?? ''};${text}`.slice(0, MAX_NOTE_LENGTH));
    }
    const field = this.fieldAt(path, isEntry(reading));
    if (!field) return;
    field.values++;
    if (!isEntry(reading)) {
      if (looksLikeAddress(text)) field.broken++;
      else if (isHostName(text)) field.hostNames++;
      if (field.errors.length < MAX_EXAMPLES) field.errors.push(lineError({ number: line, text }, reading));
      return;
    }
    field.entries++;
    if (this.runs.at(-1)?.field !== field) this.runs.push({ field, start: this.entries.length });
    this.tally.checkRoomFor(this.entries.push(reading));
    this.lines.push(line);
    this.scopes.push(scope);
  }

  /** Hands the entries of the chosen fields to the tally. */
  async finish(slicer: TimeSlicer): Promise<void> {
    const chosen = new Set(this.choose());
    for (const { values, entries, errors } of chosen) this.tally.addRejected(values - entries, errors);
    const passedOver = new Set<Field>();
    for (const [position, { field, start }] of this.runs.entries()) {
      if (!chosen.has(field) && !passedOver.has(field)) {
        passedOver.add(field);
        if (this.hint === undefined && !namesNotes(field.name))
          this.tally.warn(
            new EntryLine(this.lines[start]!, this.entries[start]!),
            `the addresses in "${field.id}" are not read`,
          );
      }
      if (slicer.due()) await slicer.pause();
      const end = chosen.has(field) ? (this.runs[position + 1]?.start ?? this.entries.length) : start;
      for (let index = start; index < end; index++) {
        const entry = this.entries[index]!;
        const line = new EntryLine(this.lines[index]!, entry);
        const scope = this.scopes[index];
        if (this.tally.add(entry, line, rulingIn(scope)) && this.notes.size > 0)
          addNotedExceptions(entry, this.notes.get(scope) ?? '', line, this.tally);
        if (slicer.due()) await slicer.pause();
      }
    }
  }

  /** The file's exceptions hold whichever field is the list, so they need no choosing unless they are the list. */
  private choose(): Field[] {
    const all = [...this.fields.values()];
    const exceptions = all.filter(
      ({ holdsExceptions, entries, name }) => holdsExceptions && entries > 0 && !namesNotes(name),
    );
    const isAllowing = this.tally.action === 'allow';
    if (this.hint === undefined) {
      const others = all.filter(({ holdsExceptions }) => !holdsExceptions);
      if (exceptions.length === 0) return chooseSources(others, 'field');
      return [
        ...(isAllowing ? chooseSources(exceptions, 'field') : exceptions),
        ...chooseSources(others, 'field'),
      ];
    }
    const others = this.idsWithEntries();
    if (this.hinted.values > 0 || others.length === 0)
      return [this.hinted, ...(isAllowing ? [] : exceptions)];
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
    const field = new Field(path);
    this.fields.set(path, field);
    return field;
  }

  private idsWithEntries(): string[] {
    return [...this.fields.values()].filter(({ entries }) => entries > 0).map(({ id }) => id);
  }
}
