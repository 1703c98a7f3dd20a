import type { VNode } from 'preact';
import { unwrap } from '../../../client/client.js';
import type { Schemas } from '../../../platform/schemas.js';
import { ExpiryField, readExpiry } from '../../components/expiry.js';
import { TextField } from '../../components/fields.js';
import type { PageRequest } from '../../http/route.js';
import { GuardFields, isForced, offeringForce, requireConsent } from './entry-guards.js';
import type { EntryKind } from './entry-kinds.js';

type Entry = Schemas['ListEntry'];

const BLOCKS = '/api/v1/admin/manual-blocks';
const ALLOWLIST = '/api/v1/admin/allowlist';
/** No address ends in a label that starts with a letter, so a mistyped one still gets the error of an address. */
const HOSTNAME = /^(?![\da-f]*:[\da-f]*:)(.*\.)?\p{L}[^.]*\.?$/iu;

export function nameOf({ hostname, value }: Entry): string {
  return hostname ?? value;
}

export function EntryFields({ kind, expiry }: { kind: EntryKind; expiry?: string | null }): VNode {
  return (
    <>
      <div class="fields">
        <TextField
          name="value"
          label="Address or CIDR"
          placeholder="192.0.2.7 or 198.51.100.0/24"
          hint={kind.api === ALLOWLIST && 'Or a host name, which is followed every five minutes.'}
          required
          mono
        />
        <ExpiryField current={expiry} />
      </div>
      <TextField name="reason" label="Reason" hint="For whoever looks it up later." />
      <GuardFields />
    </>
  );
}

/** Creates the entry that the form describes, or changes `stored` to it. */
export function saveEntry(request: PageRequest, kind: EntryKind, stored?: Entry): Promise<Entry> {
  const { form } = request;
  const body = {
    value: form.required('value'),
    reason: form.text('reason'),
    expires_at: readExpiry(request),
  };
  return offeringForce(request, (kind.api === BLOCKS ? saveBlock : saveAllowed)(request, body, stored));
}

async function saveBlock(
  request: PageRequest,
  body: Schemas['ListEntryInput'],
  stored?: Entry,
): Promise<Entry> {
  const { api, form, address: client_ip, now } = request;
  const isInForce = stored?.value === body.value && !(Date.parse(stored.expires_at ?? '') <= now);
  if (!isInForce) {
    const { lockouts } = await unwrap(
      api.POST(`${BLOCKS}/preview`, { params: { query: { client_ip } }, body }),
    );
    requireConsent(request, lockouts);
  }
  const query = { client_ip, force: isForced(form) };
  return stored
    ? unwrap(api.PATCH(`${BLOCKS}/{id}`, { params: { path: { id: stored.id }, query }, body }))
    : unwrap(api.POST(BLOCKS, { params: { query }, body }));
}

function saveAllowed(
  { api, form }: PageRequest,
  input: Schemas['ListEntryInput'],
  stored?: Entry,
): Promise<Entry> {
  const { value, ...terms } = input;
  const body = HOSTNAME.test(value) ? { hostname: value, ...terms } : input;
  const query = { force: isForced(form) };
  return stored
    ? unwrap(api.PATCH(`${ALLOWLIST}/{id}`, { params: { path: { id: stored.id }, query }, body }))
    : unwrap(api.POST(ALLOWLIST, { params: { query }, body }));
}
