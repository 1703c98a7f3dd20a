import { formatEntry, isEntry, readEntry } from '../entry.js';
import type { Line } from '../line-window.js';

export interface ListEntry {
  readonly list: string;
  readonly address: string;
  readonly comment: string;
}

interface Removal {
  readonly line: Line;
  /** Otherwise it has conditions that cannot be followed, and may have left the entry alone. */
  readonly isExact: boolean;
}

const CONDITION = /\b(list|address|comment)=("[^"$]*"|[^\s\]"$()]+)/g;
const ANY = '\n';

function keyOf(list: string, address: string, comment: string): string {
  return `${list}\0${address}\0${comment}`;
}

function spelling(address: string): string {
  const reading = readEntry(address);
  return isEntry(reading) ? formatEntry(reading) : address;
}

/** A script's `remove [find …]` commands, kept by what they look for, so that no command searches the lists. */
export class Removals {
  private readonly last = new Map<string, Removal>();

  add(selector: string, line: Line): void {
    const rest = selector.replace(CONDITION, '');
    const isExact = /^\s*\[\s*find(?:\s|where|and|&&)*\](?:[\s;}]|disabled=\w+|on-error=\{)*$/.test(rest);
    const found = /\bor\b|\|\||!/.test(rest) ? [] : [...selector.split(']', 1)[0]!.matchAll(CONDITION)];
    const valueOf = (name: string): string =>
      found.find((match) => match[1] === name)?.[2]!.replaceAll('"', '') ?? ANY;
    this.last.set(keyOf(valueOf('list'), spelling(valueOf('address')), valueOf('comment')), {
      line,
      isExact,
    });
  }

  /** The command after `line` that removes the entry. */
  after(line: Line, entry: ListEntry): Removal | undefined {
    if (this.last.size === 0) return undefined;
    for (const address of [spelling(entry.address), ANY])
      for (const list of [entry.list, ANY])
        for (const comment of [entry.comment, ANY]) {
          const removal = this.last.get(keyOf(list, address, comment));
          if (removal && removal.line.number > line.number) return removal;
        }
    return undefined;
  }
}
