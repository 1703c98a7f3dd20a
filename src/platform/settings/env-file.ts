import { readFileSync } from 'node:fs';

export class SettingsError extends Error {}

const ASSIGNMENT = /^(?:export\s+)?([A-Za-z_]\w*)\s*=(.*)$/s;
const QUOTED = /^(?:"((?:[^"\\]|\\.)*)"|'([^']*)')\s*(?:#.*)?$/;

/** The settings in a `.env` file, or none if there is no such file. */
export function readEnvFile(path: string): Record<string, string> {
  try {
    return parseEnv(decode(readFileSync(path)));
  } catch (error) {
    if (error instanceof Error && 'code' in error && error.code === 'ENOENT') return {};
    throw new SettingsError(`${path}: ${error instanceof Error ? error.message : String(error)}`);
  }
}

/** Windows editors and PowerShell write UTF-16, with or without a byte-order mark. */
function decode(bytes: Buffer): string {
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const littleEndian = bytes[0] === 0xff || bytes[1] === 0;
  return new TextDecoder(bigEndian ? 'utf-16be' : littleEndian ? 'utf-16le' : 'utf-8').decode(bytes);
}

/**
 * Stricter than the usual loaders, which skip a line that they cannot read and cut a password at its `#`.
 * Nothing is expanded, so the `$` of a password hash is safe. Errors never quote a line: it may hold a secret.
 */
export function parseEnv(text: string): Record<string, string> {
  const values: Record<string, string> = {};
  text.split(/\r\n|\r|\n/).forEach((raw, index) => {
    // eslint-disable-next-line no-control-regex -- DOS editors end a file with Ctrl-Z
    const line = raw.replace(/[\u200b\ufeff\x1a]/g, '').trim();
    if (line === '' || line.startsWith('#')) return;
    const [, name, rest] = ASSIGNMENT.exec(line) ?? [];
    if (name === undefined || rest === undefined)
      throw new SettingsError(`line ${index + 1} is not NAME=value`);
    values[name.toUpperCase()] = parseValue(rest, `line ${index + 1}: ${name}`);
  });
  return values;
}

function parseValue(rest: string, place: string): string {
  let value = rest.trim();
  if (/^[“”‘’„«]/.test(value)) throw new SettingsError(`${place} has typographic quotes; use " or '`);
  if (/^["']/.test(value)) {
    const match = QUOTED.exec(value);
    if (!match) throw new SettingsError(`${place} has an unclosed quote, or text after it`);
    value = match[2] ?? match[1]!.replace(/\\(["\\])/g, '$1');
  } else {
    value = rest.replace(/\s#.*/s, '').trim();
  }
  if (value.includes('\ufffd')) throw new SettingsError(`${place} is not UTF-8; save the file as UTF-8`);
  return value;
}
