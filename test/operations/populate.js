import { cliOutput, runCli } from '../support/cli.js';

/** A little of everything that a backup must carry, with values that engines like to bend. */
export async function populate(app) {
  const reporter = await app.addReporter({ name: 'wëb 🦊', trust_weight: 1.1234567890123457 });
  await reporter.reportAll(['192.0.2.1', '192.0.2.1', '2001:db8::5c27', '198.51.100.39']);
  await reporter.report('192.0.2.92', { metadata: { text: '\\ \' " ? \u0000 🦊 ' } });
  await app.block('203.0.113.0/24', { reason: 'Trailing space ' });
  await app.allow('203.0.113.7');
  const consumer = await app.addConsumer();
  const gone = await app.block('198.51.100.200');
  await app.admin.delete(`/api/v1/admin/manual-blocks/${gone.id}`).expect(204);
  await app.settled();
  return { reporter, consumer, lastBlockId: gone.id };
}

export async function etags(consumer) {
  const pull = async (format) =>
    (await consumer.get(`/api/v1/blocklist?format=${format}`).expect(200)).headers.etag;
  return [await pull('text'), await pull('json')];
}

/** What a command that must fail says, on one line. */
export async function refusal(args, env) {
  const { code, stdout, stderr } = await runCli(args, env);
  if (code === 0) throw new Error(`irdb ${args.join(' ')} succeeded: ${stdout}`);
  return stderr.replace(/\n\s*›\s*/g, ' ');
}

export async function cliJson(args, env) {
  return JSON.parse(await cliOutput([...args, '--json'], env));
}

/** The message of a promise that must reject. */
export function failureOf(promise) {
  return promise.then(
    () => Promise.reject(new Error('It succeeded.')),
    (error) => error.message,
  );
}
