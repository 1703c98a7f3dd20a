import { type Joiner, isPrefixOf, readPair } from './column-pairs.js';
import { type Reading, isEntry, looksLikeAddress, readEntry } from './entry.js';
import { hasEnded } from './expiry.js';
import type { JsonListener } from './json-scanner.js';
import { type KeyMeaning, type Scope, note } from './json-verdicts.js';
import { namesLength, namesPrefixLength, namesRange, namesSize } from './names.js';
import { verdictOfWord } from './verdict.js';

export interface JsonValue {
  /** The keys that lead to it, joined by dots. Arrays add nothing. */
  readonly path: string;
  readonly text: string;
  readonly line: number;
  readonly scope: Scope | undefined;
  /** Set where it makes one entry with another value. */
  reading?: Reading;
}

interface Member extends JsonValue {
  readonly key: string;
  text: string;
}

interface Container {
  readonly path: string;
  readonly kind: 'object' | 'array' | 'row';
  readonly scope: Scope | undefined;
  key: string;
  meaning: KeyMeaning | undefined;
  /** Of the current key, where that is an address or a title. */
  keyScope: Scope | undefined;
  /** Held back until the object ends, because two of them may be one entry. */
  members: Member[];
  length: number;
}

const MAX_PATH_LENGTH = 200;
const MAX_HELD_MEMBERS = 32;
const MAX_PAIRINGS = 6;
const MAY_BE_SECOND_HALF = /end|last|stop|high|upper|max|mask|prefix|cidr|subnet|len|bits|size|count$|^num/i;

/** Turns the scanner's events into values with paths. */
export class JsonValues implements JsonListener {
  private readonly containers: Container[] = [];
  private hasNesting = false;

  constructor(
    private readonly emit: (value: JsonValue) => void,
    private readonly meaningOf: (key: string) => KeyMeaning,
    /** The outermost object of a document is often an envelope, whose `action` is that of an API call. */
    private readonly isDocument: boolean,
  ) {}

  open(kind: 'object' | 'array'): void {
    const parent = this.containers.at(-1);
    if (parent) this.release(parent);
    this.hasNesting = parent !== undefined;
    const isRow = kind === 'array' && parent?.kind === 'array';
    const outer = parent?.keyScope ?? parent?.scope;
    // `"192.0.2.1": {…}` and `"action": {…}` speak of what is outside their braces.
    const speaksForOuter = parent?.keyScope ? parent.key === '*' : parent?.meaning?.namesVerdict;
    const isShared = speaksForOuter || (kind === 'array' && !isRow);
    this.containers.push({
      path: this.nextPath(),
      kind: isRow ? 'row' : kind,
      scope: isShared ? outer : { ruling: 'listed', parent: outer },
      key: '',
      meaning: undefined,
      keyScope: undefined,
      members: [],
      length: 0,
    });
  }

  close(): void {
    const container = this.containers.pop()!;
    this.release(container);
    const isEnvelope = this.isDocument && this.hasNesting && this.containers.length === 0;
    if (isEnvelope && typeof container.scope?.ruling === 'object' && !hasEnded(container.scope.ruling))
      container.scope.ruling = 'listed';
  }

  key(name: string, line: number): void {
    const container = this.containers.at(-1)!;
    const isAddress = /[.:]/.test(name) && looksLikeAddress(name);
    // Keys that are addresses or record numbers are data, and all lead to one field.
    container.key = isAddress || /^\d+$/.test(name) ? '*' : name;
    container.meaning = this.meaningOf(container.key);
    const ruling = isAddress ? 'listed' : container.meaning.title;
    container.keyScope = ruling && { ruling, parent: container.scope };
    if (isAddress)
      this.emit({ path: join(container.path, '*'), text: name, line, scope: container.keyScope });
  }

  value(text: string, line: number): void {
    const container = this.containers.at(-1);
    const path = this.nextPath();
    const scope = container?.keyScope ?? container?.scope;
    if (container && container.kind !== 'array') this.noteVerdict(container, text);
    else if (scope && text >= 'A') this.noteListedVerdict(scope, text);
    if (container?.kind !== 'object') this.emit({ path, text, line, scope });
    else if (container.members.push({ path, text, line, scope, key: container.key }) === MAX_HELD_MEMBERS)
      this.release(container);
  }

  flag(value: boolean, line: number): void {
    const container = this.containers.at(-1);
    if (container?.kind !== 'object') return this.value('', line);
    if (container.key === '*' && container.keyScope && !value) note(container.keyScope, 'inactive');
    else this.noteVerdict(container, String(value));
  }

  private noteVerdict({ key, meaning = this.meaningOf(''), scope, keyScope }: Container, text: string): void {
    const target = key === '*' ? keyScope : scope;
    // Numbers, dates and addresses sort before letters, and are most of a file.
    if (target && (meaning.namesVerdict || text >= 'A')) note(target, meaning.read(text));
  }

  /** For a value in an array. */
  private noteListedVerdict(scope: Scope, text: string): void {
    const meaning = this.containers.at(-2)?.meaning;
    // Under a key such as `blocked`, an array holds the entries themselves.
    if (!meaning?.namesTags && !(meaning?.namesVerdict && verdictOfWord(text))) return;
    note(scope, meaning.read(text));
  }

  private nextPath(): string {
    const container = this.containers.at(-1);
    if (!container || container.kind === 'array') return container?.path ?? '';
    if (container.kind === 'row') return join(container.path, String(++container.length));
    return join(container.path, container.key === '*' ? '*.value' : container.key);
  }

  private release(container: Container): void {
    const { members } = container;
    container.members = [];
    for (const second of members.filter(({ key }) => MAY_BE_SECOND_HALF.test(key)).slice(0, MAX_PAIRINGS)) {
      const first = members.find((member) => member !== second && joinerOf(member, second));
      const joiner = first && joinerOf(first, second);
      if (first && joiner) {
        first.reading = readPair(first.text, joiner, second.text);
        first.text += joiner + second.text;
        second.text = '';
      }
    }
    for (const member of members) this.emit(member);
  }
}

function join(path: string, key: string): string {
  return (path === '' ? key : `${path}.${key}`).slice(-MAX_PATH_LENGTH);
}

/** A start and an end, or an address and its netmask, prefix length or count. */
function joinerOf(first: Member, second: Member): Joiner | undefined {
  if (
    second.text === '' ||
    first.reading !== undefined ||
    /[/-]/.test(first.text) ||
    !isEntry(readEntry(first.text))
  )
    return undefined;
  if (namesRange(first.key, second.key)) return '-';
  if (namesPrefixLength(second.key) && /^(?:\d{1,3}|255\.[\d.]+)$/.test(second.text)) return '/';
  if (namesLength(second.key) && isPrefixOf(first.text, second.text)) return '/';
  return namesSize(first.key, second.key) ? '+' : undefined;
}
