// mysql2 knows none of the URL parameters with which other clients ask for TLS, and would connect without it.
import { url } from './values.js';

/** MySQL's own names, weakest first. */
const TLS_MODES = ['DISABLED', 'PREFERRED', 'REQUIRED', 'VERIFY_CA', 'VERIFY_IDENTITY'] as const;

export type TlsMode = (typeof TLS_MODES)[number];
export type TlsFiles = Partial<Record<'ca' | 'cert' | 'key', string>>;

export interface MysqlUrl {
  /** For mysql2, without the parameters that were read here. */
  uri: string;
  /** Undefined if the URL does not say, or says it in mysql2's own way, which stays in `uri`. */
  mode: TlsMode | undefined;
  files: TlsFiles;
}

/** What each value of a parameter asks for. Null asks for nothing. */
type Meanings = ReadonlyMap<string, TlsMode | null>;

const MODE_WORDS: Meanings = new Map([
  ['disabled', 'DISABLED'],
  ['disable', 'DISABLED'],
  ['preferred', 'PREFERRED'],
  ['prefer', 'PREFERRED'],
  ['required', 'REQUIRED'],
  ['require', 'REQUIRED'],
  ['trust', 'REQUIRED'],
  ['skipverify', 'REQUIRED'],
  ['verifyca', 'VERIFY_CA'],
  ['verifyidentity', 'VERIFY_IDENTITY'],
  ['verifyfull', 'VERIFY_IDENTITY'],
]);

function onOrOff(on: TlsMode, off: TlsMode | null): Meanings {
  return new Map([
    ...['true', 'yes', 'on', '1', ''].map((word) => [word, on] as const),
    ...['false', 'no', 'off', '0'].map((word) => [word, off] as const),
  ]);
}

/** The spellings of MySQL's and MariaDB's clients, JDBC, Go, Python and Prisma, after `plain`. */
const MODE_PARAMETERS = new Map<string, Meanings>([
  ['sslmode', MODE_WORDS],
  ['ssl', new Map([...MODE_WORDS, ...onOrOff('REQUIRED', 'DISABLED')])],
  ['tls', new Map([...MODE_WORDS, ...onOrOff('VERIFY_IDENTITY', 'DISABLED')])],
  ['usessl', onOrOff('REQUIRED', 'DISABLED')],
  ['requiressl', onOrOff('REQUIRED', null)],
  ['verifyservercertificate', onOrOff('VERIFY_CA', null)],
  ['sslverifycert', onOrOff('VERIFY_CA', null)],
  ['sslverifyidentity', onOrOff('VERIFY_IDENTITY', null)],
  ['sslverifyservercert', onOrOff('VERIFY_IDENTITY', null)],
  [
    'sslaccept',
    new Map([
      ['strict', 'VERIFY_IDENTITY'],
      ['acceptinvalidcerts', 'REQUIRED'],
    ]),
  ],
]);

const FILE_PARAMETERS = new Map<string, keyof TlsFiles>([
  ['sslca', 'ca'],
  ['sslrootcert', 'ca'],
  ['serversslcert', 'ca'],
  ['sslcert', 'cert'],
  ['sslkey', 'key'],
]);

const ABOUT_TLS = /ssl|tls|cert|encrypt|verify|unauthorized|(?<!in)secure|^ca(file|path)?$/;
const USAGE = `ssl-mode=${TLS_MODES.join(', ')}; and ssl-ca=FILE`;

const plain = (word: string): string => word.toLowerCase().replace(/[-_\s]/g, '');
const strength = (mode: TlsMode): number => TLS_MODES.indexOf(mode);

/** Throws what is wrong, to follow the setting's name. It quotes no value: a password may have slipped into the query. */
export function parseMysqlUrl(text: string): MysqlUrl {
  const parsed = new URL(url('mysql', 'mariadb')(text));
  if (parsed.pathname.length < 2) throw new Error('must name a database: mysql://user:password@host/irdb');
  const modes: TlsMode[] = [];
  const files: TlsFiles = {};
  const kept = new URLSearchParams();
  for (const [name, value] of parsed.searchParams) {
    const meanings = MODE_PARAMETERS.get(plain(name));
    const file = FILE_PARAMETERS.get(plain(name));
    if (name === 'ssl' && /^\s*\{|^Amazon RDS$/.test(value)) kept.append(name, value);
    else if (meanings) modes.push(...modesOf(name, meanings.get(plain(value))));
    else if (file) files[file] = value;
    else if (seemsAboutTls(name, value)) throw new Error(`has an unknown TLS parameter; use ${USAGE}`);
    else kept.append(name, value);
  }
  parsed.search = kept.toString();
  const mode = strongest(modes, files);
  if (!kept.has('ssl')) return { uri: parsed.href, mode, files };
  if (mode !== undefined && mode !== 'PREFERRED' && mode !== 'REQUIRED')
    throw new Error("has mysql2's ssl={...} beside other TLS parameters; keep one of the two");
  return { uri: parsed.href, mode: undefined, files };
}

function modesOf(name: string, meaning: TlsMode | null | undefined): TlsMode[] {
  if (meaning === undefined) throw new Error(`has an unknown value for ${name}; use ${USAGE}`);
  return meaning === null ? [] : [meaning];
}

/** Also by its value, which finds a misspelt name, and a second `?` in place of an `&`. */
function seemsAboutTls(name: string, value: string): boolean {
  return ABOUT_TLS.test(plain(name)) || /^(required?$|verify)|[?;].*(ssl|tls)/.test(plain(value));
}

/** Whoever names an authority wants the certificate checked against it. */
function strongest(modes: TlsMode[], files: TlsFiles): TlsMode | undefined {
  if ((files.cert === undefined) !== (files.key === undefined))
    throw new Error(
      "needs both ssl-cert and ssl-key for a client's certificate; an authority's goes in ssl-ca",
    );
  if (modes.includes('DISABLED')) {
    if (modes.some((mode) => mode !== 'DISABLED')) throw new Error('turns TLS both on and off');
    return 'DISABLED';
  }
  const implied: TlsMode[] = [];
  if (files.cert !== undefined) implied.push('REQUIRED');
  if (files.ca !== undefined) implied.push('VERIFY_CA');
  return [...modes, ...implied].sort((a, b) => strength(a) - strength(b)).at(-1);
}
