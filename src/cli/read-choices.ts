import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import type { Choice } from '../access/keys/keys.js';
import { kindOfToken } from '../access/tokens/token-format.js';
import { decodeText } from '../list-reader/decode-text.js';

const MAX_BYTES = 1024 * 1024;
const JSON_STRING = /"(?:[^"\\]|\\.)*"/g;

/** Reads a JSON map of key to role, in whatever encoding an editor or a shell saved it. */
export async function readChoices(path: string): Promise<Choice[]> {
  const refusal = (reason: string): Error => new Error(`${path} ${reason}. Nothing was changed.`);
  const bytes = await buffer(createReadStream(path, { end: MAX_BYTES })).catch(
    (error: NodeJS.ErrnoException) => {
      throw refusal(error.code === 'ENOENT' ? 'does not exist' : `cannot be read (${error.code})`);
    },
  );
  if (bytes.length > MAX_BYTES) throw refusal('is over 1 MiB');
  const text = decodeText(bytes);
  if (text.trim() === '') throw refusal('is empty');

  let map: unknown;
  try {
    map = JSON.parse(text);
  } catch (error) {
    // The parser's own message quotes the text, and a token may have been pasted there.
    const position = /at position (\d+)/.exec((error as Error).message)?.[1];
    const line = position && ` (line ${text.slice(0, Number(position)).split('\n').length})`;
    throw refusal(`is not valid JSON${line ?? ''}`);
  }
  if (typeof map !== 'object' || map === null || Array.isArray(map)) {
    throw refusal('must be a JSON object of key to role, such as {"3": "viewer"}');
  }
  const choices = Object.entries(map).map(([key, role]): Choice => {
    if (kindOfToken(key.trim()) === 'admin') throw refusal('holds a token; name each key by its id or name');
    if (typeof role !== 'string')
      throw refusal(`must give ${JSON.stringify(key)} the id of one role, as a string`);
    return [key, role.trim()];
  });
  // JSON.parse keeps the last of two values in silence.
  if ((text.match(JSON_STRING)?.length ?? 0) !== 2 * choices.length) throw refusal('names a key twice');
  return choices;
}
