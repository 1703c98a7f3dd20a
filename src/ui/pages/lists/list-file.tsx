// Pasting or uploading a list, for manual blocks, the allowlist and feeds alike.
import type { VNode } from 'preact';
import { ApiRefusal, unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { FileField, LinesField, TextField } from '../../components/fields.js';
import { MoreFields } from '../../components/form.js';
import { Callout, Card } from '../../components/parts.js';
import { Table } from '../../components/table.js';
import { count, counted } from '../../components/values.js';
import { type Input, InputError } from '../../http/input.js';

export function ListFields(): VNode {
  return (
    <>
      <LinesField
        name="lines"
        label="Paste addresses"
        placeholder={'192.0.2.7\n198.51.100.0/24  # a comment\n203.0.113.10-203.0.113.20'}
        hint="Addresses, CIDRs or ranges, or the rules of a firewall or a web server."
      />
      <FileField
        name="file"
        label="Or upload a file"
        hint="Text, CSV, JSON or .xlsx, also in gzip or zip. You see what it holds before anything changes."
      />
    </>
  );
}

export function HintFields(): VNode {
  return (
    <div class="fields">
      <TextField
        name="column"
        label="Column"
        hint="Of a table with addresses in several: its name or number."
      />
      <TextField
        name="field"
        label="JSON field"
        hint="Of JSON with addresses in several, or the sheet of a workbook."
      />
    </div>
  );
}

export function AmbiguityFields(): VNode {
  return (
    <MoreFields label="If the file is ambiguous">
      <HintFields />
    </MoreFields>
  );
}

export function readHints(form: Input): { column?: string; field?: string } {
  return { column: form.optional('column'), field: form.optional('field') };
}

interface RawBody {
  body: string;
  bodySerializer: () => Blob;
  headers: Record<string, string>;
}

/** What was pasted, what was chosen, or the copy of that which a preview carried. */
export function listOf(form: Input): Blob {
  const pasted = form.optional('lines') !== undefined;
  if (pasted && form.file) throw new InputError({ file: 'Paste addresses or upload a file, not both.' });
  if (pasted) return new Blob([form.raw('lines')]);
  if (form.file) return form.file;
  if (form.has('copy')) return new Blob([Buffer.from(form.raw('copy'), 'base64')]);
  throw new InputError({ lines: 'Paste addresses, or choose a file.' });
}

/** Sends the form's list as the raw body, and shows a refusal as an error of its field. */
export async function sendList<Result>(
  form: Input,
  call: (raw: RawBody) => Promise<{ data?: Result; error?: unknown; response: Response }>,
): Promise<Result> {
  const pasted = form.optional('lines') !== undefined;
  const bytes = listOf(form);
  try {
    // The generated type of a binary body is a string; the serializer is what is sent.
    return await unwrap(
      call({
        body: '',
        bodySerializer: () => bytes,
        headers: { 'Content-Type': 'application/octet-stream' },
      }),
    );
  } catch (error) {
    if (!(error instanceof ApiRefusal) || !error.details.body) throw error;
    throw new InputError({ [pasted ? 'lines' : 'file']: error.details.body });
  }
}

/** What an import left out or doubted. */
export function RejectedLines({ result }: { result: Schemas['ImportResult'] }): VNode {
  const { rejected, special, errors, warnings = [], excepted = 0, exceptions = [] } = result;
  return (
    <>
      {special > 0 && (
        <Callout tone="warn">
          {counted(special, 'entry overlaps', 'entries overlap')} private or other special ranges, which lists
          leave out.
        </Callout>
      )}
      {excepted > 0 && (
        <Card
          title={counted(excepted, 'exception')}
          lead={`The file says otherwise of these, so they are left out, also of its wider entries.${excepted > exceptions.length ? ` These are the first ${exceptions.length}.` : ''}`}
        >
          <Entries values={exceptions} />
        </Card>
      )}
      {rejected > 0 && (
        <Card
          title={`${count(rejected)} rejected`}
          lead={rejected > errors.length && `These are the first ${errors.length}.`}
        >
          <LineTable rows={errors} />
        </Card>
      )}
      {warnings.length > 0 && (
        <Card title="Warnings">
          <LineTable rows={warnings} />
        </Card>
      )}
    </>
  );
}

export function Entries({ values }: { values: string[] }): VNode {
  return (
    <pre class="samples data" tabindex={0}>
      {values.join('\n')}
    </pre>
  );
}

function LineTable({ rows }: { rows: Schemas['LineError'][] }): VNode {
  return (
    <Table
      rows={rows}
      columns={[
        { title: 'Line', cell: ({ line }) => `Line ${count(line)}` },
        { title: 'Text', cell: ({ text }) => <code>{text}</code> },
        { title: 'Reason', cell: ({ reason }) => reason },
      ]}
    />
  );
}
