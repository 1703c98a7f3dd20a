import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import type { Choice } from '../access/keys/keys.js';
import type { Suggestion } from '../access/keys/suggestions.js';
import { printable } from '../platform/printable.js';

/** Asks for each key's role. An empty answer keeps what it has; input that ends early fails the whole run. */
export async function askChoices(
  suggestions: Suggestion[],
  roleIds: string[],
  { input, output }: { input: Readable; output: Writable },
): Promise<Choice[]> {
  const terminal = createInterface({ input, output, prompt: 'New role, or Enter to keep: ' });
  // `question` would drop the lines of a pipe that arrive before they are asked for.
  const lines = terminal[Symbol.asyncIterator]();
  let open = true;
  terminal.once('close', () => (open = false));

  async function askRole(): Promise<string> {
    for (;;) {
      if (open) terminal.prompt();
      const line = await lines.next();
      if (line.done) throw new Error('The input ended before the last key, so nothing was changed.');
      const answer = line.value.trim();
      if (answer === '' || roleIds.includes(answer)) return answer;
      output.write(`There is no such role. Choose from: ${roleIds.join(', ')}\n`);
    }
  }

  try {
    const choices: Choice[] = [];
    output.write(`Roles: ${roleIds.join(', ')}\n`);
    for (const { key_id, name, role_ids, reason } of suggestions) {
      const title = name === null ? `Key ${key_id}` : `Key ${key_id} (${printable(name)})`;
      output.write(`\n${title} has ${role_ids.join(', ') || 'no role'}.\n${reason}\n`);
      const roleId = await askRole();
      if (roleId !== '') choices.push([String(key_id), roleId]);
    }
    return choices;
  } finally {
    terminal.close();
  }
}
