import { type Reading, isEntry, looksLikeAddress, readEntry } from './entry.js';

/** Reads one trimmed line that is not a comment; undefined if the line is not meant to hold an entry. */
export type LineForm = (line: string) => Reading | undefined;

const COMMENT = /#|;|(?<!:)\/\/(?!\d+$)/;
const THREE_WORDS = /^\s*([^\s,|]*)\s*([,|]|[^\s,|]*)\s*([^\s,|]*)/;
const LABELLED_RANGE = /:\s?(\d{1,3}(?:\.\d{1,3}){3} ?- ?\d{1,3}(?:\.\d{1,3}){3})(?:\s{1,40}(?:#|;|\/\/)|$)/;
const TOR_LINE = /^(?:ExitAddress\s+(\S+)|ExitNode\s|Published \d|LastStatus \d|Downloaded \d|@type\s)/;
const IPSET_ADD = /^(?:ipset\s+)?(?:add|-A)\s+(?:-exist\s+|-!\s+)?\S+\s+(\S+)(.*)/;
const IPSET_OTHER =
  /^(?:ipset\s+)?(?:(?:create|-N)\s+\S+\s+(?:\w+:|\w*hash|\w*map)|(?:flush|destroy|swap)(?:\s+\S+){0,2}$|COMMIT$)/;

/** The form of a file whose lines are not rows of a table, judged by its first lines. */
export function specialFormOf(lines: string[]): LineForm | undefined {
  const mostly = (test: (line: string) => boolean): boolean => lines.filter(test).length * 2 > lines.length;
  if (
    mostly(
      (line) =>
        TOR_LINE.test(line) || IPSET_OTHER.test(line) || looksLikeAddress(IPSET_ADD.exec(line)?.[1] ?? ''),
    )
  )
    return readLine;
  return mostly(isPeerGuardianLine) ? readPeerGuardianLine : undefined;
}

/** An entry with anything after it, or a line of Tor, ipset or PeerGuardian. */
export function readLine(line: string): Reading | undefined {
  const leading = readLeadingEntry(line);
  if (isEntry(leading) || IPSET_OTHER.test(line)) return isEntry(leading) ? leading : undefined;
  const tor = TOR_LINE.exec(line);
  if (tor) return tor[1] === undefined ? undefined : readEntry(tor[1]);
  const labelled = LABELLED_RANGE.exec(withoutComment(line));
  return readIpsetLine(line) ?? (labelled ? readEntry(labelled[1]!) : leading);
}

export function withoutComment(text: string): string {
  const start = text.search(COMMENT);
  return start === -1 ? text : text.slice(0, start).trimEnd();
}

/** The entry that starts the text. What follows is ignored, unless it could be a part of the entry. */
export function readLeadingEntry(text: string): Reading {
  if (!/[\s#;,|]|\/\//.test(text)) return readEntry(text);
  const [, first = '', second = '', third = ''] = THREE_WORDS.exec(withoutComment(text)) ?? [];

  if (/^(?:[-–—]|to|(?:net)?mask)$/i.test(second)) {
    if (third === '' || /^[\d.]+$|::/.test(third) || looksLikeAddress(third))
      return readEntry(`${first} ${second} ${third}`);
  } else if (/[-–—]$/.test(first) || /^(?:[-–—/.:]\d|\/$|255\.)/.test(second)) {
    return readEntry(`${first} ${second}`);
  }
  const reading = readEntry(first);
  const next = second === ',' || second === '|' ? third : second;
  return isEntry(reading) && isEntry(readEntry(next))
    ? 'two addresses side by side; write a range as first-last, or one entry a line'
    : reading;
}

function readIpsetLine(line: string): Reading | undefined {
  const [, element, options = ''] = IPSET_ADD.exec(line) ?? [];
  if (element === undefined) return undefined;
  if (/\snomatch\b/.test(options.replace(/"[^"]*"/g, ''))) {
    return 'a nomatch element is an exception to its set, not an entry; put it on the allowlist';
  }
  const [address = '', ...others] = element.split(',', 3);
  return others.some((part) => isEntry(readEntry(part)))
    ? 'the element pairs two addresses'
    : readEntry(address);
}

function isPeerGuardianLine(line: string): boolean {
  const label = line.search(LABELLED_RANGE);
  if (label === -1) return false;
  const end = line.search(/[#;,|\t]|\/\//);
  return end === -1 || end > label || !isEntry(readLeadingEntry(line.slice(0, end)));
}

/** A label may hold anything, addresses and comment marks too, so only the end of the line counts. */
function readPeerGuardianLine(line: string): Reading {
  const range = LABELLED_RANGE.exec(line)?.[1];
  if (range !== undefined) return readEntry(range);
  const bare = readEntry(withoutComment(line));
  return isEntry(bare) ? bare : 'expected label:first-last';
}
