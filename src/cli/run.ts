import './unknown-user.js';
import { Config, Errors, flush, handle, run as runCommand, settings } from '@oclif/core';

/** Runs `irdb`. `root` is any file in the package. */
export async function run(argv: string[], root: string): Promise<void> {
  settings.enableAutoTranspile = false;
  try {
    const config = await Config.load(root);
    await runCommand(joinTopic(config, argv), config);
    await flush();
  } catch (error) {
    await handle(error as Error);
  }
}

/** Reads `auth create-token` as `auth:create-token`. Otherwise oclif would print help and exit 0. */
function joinTopic(config: Config, argv: string[]): string[] {
  let words = argv;
  for (;;) {
    const [topic, next, ...rest] = words;
    if (!topic || !next || next.startsWith('-') || config.findCommand(topic) || !config.findTopic(topic))
      return words;
    const id = `${topic}:${next}`;
    if (!config.findCommand(id) && !config.findTopic(id))
      throw new Errors.CLIError(`command ${id} not found`);
    words = [id, ...rest];
  }
}
