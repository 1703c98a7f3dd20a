import { createInterface } from 'node:readline/promises';
import { buffer } from 'node:stream/consumers';

/** Asks twice on a terminal, without echo. Otherwise it is the one line on standard input. */
export async function askPassword(): Promise<string> {
  if (!process.stdin.isTTY) return passwordIn(await buffer(process.stdin));
  // With no output, readline still edits the line but shows nothing.
  const terminal = createInterface({ input: process.stdin, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string> {
    process.stderr.write(prompt);
    const line = await lines.next();
    process.stderr.write('\n');
    if (line.done) throw new Error('No password was given.');
    return line.value;
  }
  try {
    const password = await ask('New password: ');
    if (password !== (await ask('Once more: '))) throw new Error('The two passwords differ.');
    return password;
  } finally {
    terminal.close();
  }
}

function passwordIn(bytes: Buffer): string {
  const line = new TextDecoder().decode(bytes).replace(/[\r\n]+$/, '');
  if (/[\0\r\n\ufffd]/.test(line)) throw new Error('The password must be one line of UTF-8 text.');
  return line;
}
