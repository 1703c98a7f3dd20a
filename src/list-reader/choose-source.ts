import { ambiguous } from './list-file-error.js';
import {
  namesAddresses,
  namesBystander,
  namesFamily,
  namesNotes,
  namesSender,
  namesTheAddress,
  withoutFamily,
} from './names.js';

/** A column or a JSON field, and what was found in it. */
export interface Source {
  /** What a hint calls it. */
  readonly id: string;
  /** Its header or key; empty if it has none. */
  readonly name: string;
  readonly entries: number;
  /** Values that were meant as entries but are broken. */
  readonly broken: number;
  readonly hostNames: number;
  /** Values of any kind that are not empty. */
  readonly values: number;
}

/** The sources that make up the list: one, or one for each family. Throws if that would take a guess. */
export function chooseSources<T extends Source>(sources: T[], hint: 'column' | 'field', advice = ''): T[] {
  const candidates = candidatesAmong(withoutHostColumns(sources));
  const ids = (some: T[]): string[] => some.map(({ id }) => id);
  const [first] = candidates;
  if (!first) {
    const notes = sources.filter(({ entries }) => entries > 0);
    if (notes.length > 0)
      throw ambiguous(`only ${hint}s of comments or labels hold addresses`, hint, ids(notes));
    return sources.filter(({ name }) => name === '' || name === 'list');
  }

  const twins = sources.filter(({ id }) => withoutFamily(id) === withoutFamily(first.id));
  const chosen = twins.some(({ id }) => namesFamily(id)) ? twins : [first];
  if (candidates.every((candidate) => chosen.includes(candidate))) return chosen;
  throw ambiguous(`several ${hint}s hold addresses`, hint, ids(candidates), advice);
}

/** Where some rows have a host name, the column with an address in every row holds what those resolve to. */
function withoutHostColumns<T extends Source>(sources: T[]): T[] {
  const full = sources.filter(
    ({ name, entries, values }) => entries === values && !namesNotes(name) && !namesBystander(name),
  );
  const rows = Math.max(0, ...full.map(({ entries }) => entries));
  const isSenderFull = full.some(({ name }) => namesSender(name));
  return sources.filter(
    ({ name, hostNames, entries }) =>
      hostNames === 0 || entries >= rows || (namesSender(name) && !isSenderFull),
  );
}

function candidatesAmong<T extends Source>(sources: T[]): T[] {
  // A column that a spreadsheet ruined stays a candidate, or its neighbour would be read in its place.
  const meant = ({ name, entries, broken }: T): number => entries + (namesAddresses(name) ? broken : 0);
  const possible = sources.filter(
    (source) => !namesNotes(source.name) && (meant(source) > 0 || namesTheAddress(source.name)),
  );
  const likely = possible.filter(
    (source) => namesAddresses(source.name) || source.entries * 2 > source.values,
  );
  const most = Math.max(0, ...possible.map(meant));
  if (likely.length === 0) return possible.filter((source) => meant(source) * 2 > most);

  const hasMain = likely.some((source) => namesTheAddress(source.name) && source.values >= most);
  return possible.filter((source) =>
    hasMain
      ? namesAddresses(source.name) && meant(source) + Number(namesTheAddress(source.name)) > 0
      : likely.includes(source) || meant(source) === most,
  );
}
