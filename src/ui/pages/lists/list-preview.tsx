// The step between choosing a list and using it. The page carries the list itself, so the UI stores nothing.
import { createHash } from 'node:crypto';
import type { Schemas } from '../../../platform/schemas.js';
import { FileField } from '../../components/fields.js';
import { Buttons, Form } from '../../components/form.js';
import { Callout, Card, Figures, PageHeader } from '../../components/parts.js';
import { count, counted } from '../../components/values.js';
import type { Input } from '../../http/input.js';
import { type Outcome, page } from '../../http/route.js';
import { Warnings } from './entry-guards.js';
import { Entries, RejectedLines, listOf } from './list-file.js';

interface Frame {
  parent: { path: string; label: string };
  /** What confirming does. */
  effect: string;
  button: string;
  lockouts?: string[];
}

/** In base64 this still fits a form's field. A larger file is chosen a second time. */
const MAX_CARRIED_BYTES = 5 * 2 ** 20;
const NOT_CARRIED = new Set(['csrf_token', 'previewed', 'copy', 'lines', 'file']);

/** Whether the form's list, read with its hints, is the one that a preview showed. */
export async function isPreviewed(form: Input): Promise<boolean> {
  return form.has('previewed') && form.raw('previewed') === (await digestOf(form));
}

export async function previewPage(
  form: Input,
  result: Schemas['ImportResult'],
  frame: Frame,
): Promise<Outcome> {
  const { accepted, addresses = 0, ipv6_networks = 0, excepted = 0, widest = [] } = result;
  const list = listOf(form);
  const copy =
    list.size <= MAX_CARRIED_BYTES ? Buffer.from(await list.arrayBuffer()).toString('base64') : undefined;
  const carried = [...form.fields].filter(([name]) => !NOT_CARRIED.has(name));
  carried.push(['previewed', await digestOf(form)]);
  if (copy !== undefined) carried.push(['copy', copy]);
  else if (!form.file) carried.push(['lines', form.raw('lines')]);
  const title = 'Check the list';
  return page(
    title,
    <>
      <PageHeader title={title} lead="Nothing has changed yet." parent={frame.parent} />
      {form.has('previewed') && <Callout tone="warn">This is not the list that you saw before.</Callout>}
      <Figures
        figures={[
          { label: 'Read as', value: result.form ?? 'list' },
          { label: 'Entries', value: count(accepted) },
          {
            label: 'IPv4 addresses',
            value: count(addresses),
            note: ipv6_networks > 0 ? `and ${counted(ipv6_networks, 'IPv6 /48 network')}` : undefined,
          },
          { label: 'Exceptions', value: count(excepted) },
        ]}
      />
      <Card title="The widest entries">
        <Entries values={widest} />
      </Card>
      <RejectedLines result={result} />
      <Card>
        <Form takesFile>
          {carried.map(([name, value]) => (
            <input type="hidden" name={name} value={value} />
          ))}
          <Warnings lockouts={frame.lockouts ?? []} />
          <p>{frame.effect}</p>
          {copy === undefined && form.file && (
            <FileField
              name="file"
              label="Choose the file again"
              hint="It is too large for this page to keep."
              required
            />
          )}
          <Buttons label={frame.button} cancel={frame.parent.path} />
        </Form>
      </Card>
    </>,
  );
}

async function digestOf(form: Input): Promise<string> {
  const hash = createHash('sha256').update(JSON.stringify([form.text('column'), form.text('field')]));
  await listOf(form)
    .stream()
    .pipeTo(new WritableStream({ write: (chunk) => void hash.update(chunk) }));
  return hash.digest('hex');
}
