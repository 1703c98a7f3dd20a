/** What the name of a column or a JSON field says about its values. */

const ADDRESS_WORD =
  /^(?:(?:src|dst|dest|source|client|remote)?ips?|ipv[46]|ipaddr\w*|addr|ad+res+\w*|cidrs?|networks?|netblock|subnets?|prefix(?:es)?|ranges?|hosts?|indicators?|ioc|src|dst|source|destination)$/;
const NOTE_WORD =
  /^(?:comments?|commentaire|kommentar|notes?|remarks?|desc|description|details?|labels?|tags?|name|hostname|title|reason|message|msg|info|urls?|uri|links?|ref|references?|referr?er|version|agent|rdns|ptr)$/;
const FAMILY_WORD = /^(?:ip|(?:ip)?v?[46])$/;
const START_WORD = /^(?:ip)?(?:start|first|begin|low|lower|min|from|von)(?:ip)?$/;
const END_WORD = /^(?:ip)?(?:end|last|stop|high|upper|max|to|bis)(?:ip)?$/;

export function wordsOf(name: string): string[] {
  const spaced = name
    .slice(-200)
    .replace(/ip(?=v[46])/gi, ' ip')
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

export function sameName(a: string, b: string): boolean {
  const squeezed = (name: string): string => wordsOf(name).join('') || name;
  return squeezed(a) === squeezed(b);
}

export function namesAddresses(name: string): boolean {
  const words = wordsOf(name);
  return words.length <= 4 && words.some((word) => ADDRESS_WORD.test(word)) && !namesNotes(name);
}

/** A line on its own needs more than one right word to be a header: "not an IP" is a bad entry. */
export function headsAList(line: string): boolean {
  const isUsual = (word: string): boolean =>
    ADDRESS_WORD.test(word) || /^(?:blocked|banned|allowed|attacker|client|remote|list)$/.test(word);
  return namesAddresses(line) && wordsOf(line).every(isUsual);
}

/** "IP" or "CIDR" with no word that says whose. */
export function namesTheAddress(name: string): boolean {
  return /^(?:ips?|ip(?:v[46])?(?:ad+r(?:es+(?:es?)?)?)?|cidrs?)$/.test(wordsOf(name).join(''));
}

export function namesNotes(name: string): boolean {
  return NOTE_WORD.test(wordsOf(name).at(-1) ?? '');
}

export function namesPrefixLength(name: string): boolean {
  return /^(?:(?:net|subnet)?mask|prefix|cidr|subnet)(?:len|length|bits)?$/.test(wordsOf(name).join(''));
}

/** `start` or `first_ip`, but not `first_seen`, and not `from`, which may be a sender. */
export function namesStart(name: string): boolean {
  return /^(?:ip|ipv[46]|range|net(?:work)?)?(?:start|first|begin|base)(?:ip|ipv[46]|ipaddress|addr(?:ess)?)?$/.test(
    wordsOf(name).join(''),
  );
}

/** Whether `count` names the size of a range that starts in `start`. Beside a plain `ip`, a count is one of hits. */
export function namesSize(start: string, count: string): boolean {
  const name = wordsOf(count).join('');
  if (
    /^(?:(?:num|number|no|total)(?:of)?(?:ips|addresses|hosts)|(?:ip|address|host)count|(?:range|block)size)$/.test(
      name,
    )
  )
    return true;
  if (/^(?:size|addresses|hosts|ips)$/.test(name))
    return namesStart(start) || /^(?:net|subnet|range|block)/i.test(start);
  return /^(?:count|num|number|value|length|len)$/.test(name) && namesStart(start);
}

export function namesLength(name: string): boolean {
  return /^(?:length|len|bits)$/i.test(name);
}

/** Somebody's side of a connection, where the other columns are about somebody else. */
export function namesSender(name: string): boolean {
  return wordsOf(name).some((word) => /^(?:src|source|client|remote|attacker)(?:ip|host)?$/.test(word));
}

/** Somebody whom the row is not about, though it always has their address. */
export function namesBystander(name: string): boolean {
  return /victim|target|sensor|gateway|reporter|resolver|dst|dest/i.test(name);
}

/** `start_ip` and `end_ip`, but not `first_seen` and `last_ip`. */
export function namesRange(first: string, last: string): boolean {
  return namesBounds(first, last) && !namesFromTo(first);
}

/** `from` and `to` are the bounds of a range in some files, and a sender and a receiver in others. */
export function namesFromTo(first: string): boolean {
  return wordsOf(first).some((word) => /^(?:ip)?from(?:ip)?$/.test(word));
}

export function namesBounds(first: string, last: string): boolean {
  const firstWords = wordsOf(first);
  const lastWords = wordsOf(last);
  const rest = (words: string[], side: RegExp): string => words.filter((word) => !side.test(word)).join();
  return (
    firstWords.some((word) => START_WORD.test(word)) &&
    lastWords.some((word) => END_WORD.test(word)) &&
    rest(firstWords, START_WORD) === rest(lastWords, END_WORD)
  );
}

/** Gives the same text for names that differ only in the address family, such as `ip_prefix` and `ipv6_prefix`. */
export function withoutFamily(name: string): string {
  return wordsOf(name)
    .filter((word) => !FAMILY_WORD.test(word))
    .join(' ');
}

export function namesFamily(name: string): boolean {
  return wordsOf(name).some((word) => word !== 'ip' && /\D/.test(word) && FAMILY_WORD.test(word));
}
