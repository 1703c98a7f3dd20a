import { isEntry, looksLikeAddress, readEntry } from './entry.js';
import type { JsonListener } from './json-scanner.js';
import { namesPrefixLength, namesRange } from './names.js';

export interface JsonValue {
  /** The keys that lead to it, joined by dots. Arrays add nothing. */
  readonly path: string;
  readonly text: string;
  readonly line: number;
}

interface Member extends JsonValue {
  readonly key: string;
  text: string;
}

interface Container {
  readonly path: string;
  readonly kind: 'object' | 'array' | 'row';
  key: string;
  /** Held back until the object ends, because two of them may be one entry. */
  members: Member[];
  length: number;
}

const MAX_PATH_LENGTH = 200;
const MAX_HELD_MEMBERS = 32;
const MAX_PAIRINGS = 6;
const MAY_BE_SECOND_HALF = /end|last|stop|high|max|mask|prefix|cidr|subnet/i;

/** Turns the scanner's events into values with paths. */
export class JsonValues implements JsonListener {
  private readonly containers: Container[] = [];

  constructor(private readonly emit: (value: JsonValue) => void) {}

  open(kind: 'object' | 'array'): void {
    const parent = this.containers.at(-1);
    if (parent) this.release(parent);
    const isRow = kind === 'array' && parent?.kind === 'array';
    this.containers.push({
      path: this.nextPath(),
      kind: isRow ? 'row' : kind,
      key: '',
      members: [],
      length: 0,
    });
  }

  close(): void {
    this.release(this.containers.pop()!);
  }

  key(name: string, line: number): void {
    const container = this.containers.at(-1)!;
    const isAddress = /[.:]/.test(name) && looksLikeAddress(name);
    // Keys that are addresses or record numbers are data, and all lead to one field.
    container.key = isAddress || /^\d+$/.test(name) ? '*' : name;
    if (isAddress) this.emit({ path: join(container.path, '*'), text: name, line });
  }

  value(text: string, line: number): void {
    const container = this.containers.at(-1);
    const path = this.nextPath();
    if (container?.kind !== 'object') this.emit({ path, text, line });
    else if (container.members.push({ path, text, line, key: container.key }) === MAX_HELD_MEMBERS)
      this.release(container);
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
      const first = members.find((member) => member !== second && asOneEntry(member, second));
      if (first) {
        first.text = asOneEntry(first, second)!;
        second.text = '';
      }
    }
    for (const member of members) this.emit(member);
  }
}

function join(path: string, key: string): string {
  return (path === '' ? key : `${path}.${key}`).slice(-MAX_PATH_LENGTH);
}

/** A start and an end, or an address and its netmask. */
function asOneEntry(first: Member, second: Member): string | undefined {
  if (second.text === '' || /[/-]/.test(first.text) || !isEntry(readEntry(first.text))) return undefined;
  if (namesRange(first.key, second.key)) return `${first.text}-${second.text}`;
  return namesPrefixLength(second.key) && /^(?:\d{1,3}|255\.[\d.]+)$/.test(second.text)
    ? `${first.text}/${second.text}`
    : undefined;
}
