import { type ApiClient, createClient, unwrap } from '../../client/client.js';
import type { Schemas } from '../../platform/schemas.js';
import { type Clock, DAY, HOUR, formatTime } from '../../platform/time/clock.js';
import { REPORTERS, Traffic } from './traffic.js';

const HISTORY_DAYS = 21;

/** Starts in the past, so that the demo's history can be made through the ordinary API. */
export class RewoundClock implements Clock {
  behindMs = (HISTORY_DAYS + 1) * DAY;

  now(): number {
    return Date.now() - this.behindMs;
  }
}

const CONSUMERS = [
  { name: 'edge-firewall', description: 'nftables on the border router', policy: 'strict' },
  { name: 'shop-proxy', description: 'HAProxy in front of the shop', policy: 'moderate' },
  { name: 'mail-gateway', description: 'Postfix', policy: 'paranoid' },
];

const FEED = '# A made-up feed\n2001:db8:bad::/48\n2001:db8:dead::/48\n192.0.2.240/28\n192.0.2.300\n';

/** Fills a new installation, and leaves the clock at the present. Answers what makes its host send a heartbeat. */
export async function seed(
  baseUrl: string,
  serviceToken: string,
  clock: RewoundClock,
): Promise<() => Promise<void>> {
  const service = createClient({ baseUrl, token: serviceToken });
  const { user_id } = await unwrap(
    service.POST('/api/v1/auth/users/upsert-local', { body: { username: 'admin' } }),
  );
  const api = createClient({ baseUrl, token: serviceToken, actingUserId: user_id });
  async function clientFor(body: Schemas['TokenInput']): Promise<ApiClient> {
    const { raw_token } = await unwrap(api.POST('/api/v1/admin/tokens', { body }));
    return createClient({ baseUrl, token: raw_token });
  }

  const reporters = [];
  for (const reporter of REPORTERS) {
    const { name, description } = reporter;
    const body = { name, description, trust_weight: name === 'honeypot' ? 0.5 : 1 };
    const { id } = await unwrap(api.POST('/api/v1/admin/reporters', { body }));
    reporters.push({ reporter, client: await clientFor({ kind: 'reporter', reporter_id: id }) });
  }
  const { items: policies } = await unwrap(api.GET('/api/v1/admin/policies'));
  const consumers = [];
  for (const { policy, ...fields } of CONSUMERS) {
    const body = { ...fields, policy_id: policies.find(({ name }) => name === policy)?.id ?? 0 };
    const { id } = await unwrap(api.POST('/api/v1/admin/consumers', { body }));
    consumers.push(await clientFor({ kind: 'consumer', consumer_id: id }));
  }
  await pull(consumers);

  const traffic = new Traffic();
  const firewall = consumers[0]!;
  const days = Array.from({ length: HISTORY_DAYS }, (_, day) => (HISTORY_DAYS - day) * 24 + (day % 7));
  const hours = Array.from({ length: 24 }, (_, hour) => 23 - hour);
  for (const hoursAgo of [...days, ...hours]) {
    clock.behindMs = hoursAgo * HOUR;
    const volume =
      hoursAgo > 23 ? 4 : 2 + Math.sin(hoursAgo / 3.5) + (hoursAgo === 7 || hoursAgo === 6 ? 2.5 : 0);
    // The honeypot falls silent, so that something needs attention.
    const awake = reporters.filter(({ reporter }) => reporter.name !== 'honeypot' || hoursAgo > 72);
    await Promise.all(
      awake.map(({ reporter, client }) => {
        const reports = traffic.batch(reporter, volume);
        return reports.length > 0
          ? unwrap(client.POST('/api/v1/reports', { body: { reports } }))
          : Promise.resolve();
      }),
    );
    if (hoursAgo < 24) await heartbeat(firewall, 400 * volume);
    if (hoursAgo === 5) await addLists(api, clock.now(), policies);
    if (hoursAgo === 2) await addPeople(api, service);
  }
  await pull(consumers);
  return () => heartbeat(firewall, 12);
}

/** The first entries of its list share half of the packets. */
async function heartbeat(host: ApiClient, packets: number): Promise<void> {
  const { added } = await unwrap(host.GET('/api/v1/blocklist/changes'));
  const busiest = added.filter((value) => !value.includes('/')).slice(0, 50);
  const top = busiest
    .map((ip) => ({ ip, packets: Math.floor(packets / 100) }))
    .filter((each) => each.packets > 0);
  const body = {
    version: 'demo',
    mode: 'enforce',
    entries: added.length,
    dropped: Math.round(packets),
    top,
  } as const;
  await unwrap(host.POST('/api/v1/heartbeat', { body }));
}

async function pull(consumers: ApiClient[]): Promise<void> {
  for (const consumer of consumers) await unwrap(consumer.GET('/api/v1/blocklist', { parseAs: 'text' }));
}

async function addLists(api: ApiClient, now: number, policies: Schemas['Policy'][]): Promise<void> {
  for (const body of [
    {
      value: '198.51.100.224/28',
      reason: 'Card testing against the shop',
      expires_at: formatTime(now + 7 * DAY),
    },
    { value: '2001:db8:66::/48', reason: 'A scraper that ignores robots.txt' },
  ]) {
    await unwrap(api.POST('/api/v1/admin/manual-blocks', { body }));
  }
  for (const body of [
    { value: '192.0.2.0/29', reason: 'The office' },
    { value: '198.51.100.230', reason: 'Uptime monitoring' },
  ]) {
    await unwrap(api.POST('/api/v1/admin/allowlist', { body }));
  }
  const feed = await unwrap(
    api.POST('/api/v1/admin/feeds', { body: { name: 'bad-networks', description: 'Uploaded by hand' } }),
  );
  const upload = { body: FEED, bodySerializer: String, headers: { 'Content-Type': 'text/plain' } };
  await unwrap(api.PUT('/api/v1/admin/feeds/{id}/entries', { params: { path: { id: feed.id } }, ...upload }));
  for (const { id } of policies.slice(0, 2)) {
    await unwrap(
      api.PATCH('/api/v1/admin/policies/{id}', { params: { path: { id } }, body: { feeds: [feed.name] } }),
    );
  }
}

async function addPeople(api: ApiClient, service: ApiClient): Promise<void> {
  for (const [group_id, role] of [
    ['on-call', 'operator'],
    ['support', 'viewer'],
  ] as const) {
    await unwrap(api.POST('/api/v1/admin/oidc-role-mappings', { body: { group_id, role } }));
    const body = {
      subject: role,
      display_name: `Demo ${role}`,
      email: `${role}@example.org`,
      groups: [group_id],
    };
    await unwrap(service.POST('/api/v1/auth/users/upsert-oidc', { body }));
  }
}
