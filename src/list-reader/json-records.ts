import type { JsonRecord } from './forms/record-form.js';
import type { JsonListener } from './json-scanner.js';
import type { Line } from './line-window.js';

interface OpenRecord extends JsonRecord {
  readonly members: Map<string, Line>;
  key: string;
}

const MAX_MEMBERS = 200;
const MAX_JOINED_LENGTH = 4000;

/** Turns the scanner's events into flat records, each when its object ends. */
export class JsonRecords implements JsonListener {
  private readonly kinds: ('object' | 'array')[] = [];
  private readonly records: OpenRecord[] = [];

  constructor(private readonly emit: (record: JsonRecord) => void) {}

  open(kind: 'object' | 'array'): void {
    this.kinds.push(kind);
    if (kind === 'object')
      this.records.push({ path: this.records.map(({ key }) => key), members: new Map(), key: '' });
  }

  close(): void {
    if (this.kinds.pop() === 'object') this.emit(this.records.pop()!);
  }

  key(name: string): void {
    this.records.at(-1)!.key = name;
  }

  value(text: string, number: number): void {
    const record = this.records.at(-1);
    if (!record || record.members.size === MAX_MEMBERS) return;
    const earlier = this.kinds.at(-1) === 'array' ? record.members.get(record.key) : undefined;
    if (!earlier) record.members.set(record.key, { number, text });
    else if (earlier.text.length < MAX_JOINED_LENGTH)
      record.members.set(record.key, { ...earlier, text: `${earlier.text},${text}` });
  }

  flag(value: boolean, line: number): void {
    this.value(String(value), line);
  }
}
