// The product's rules, written as plainly as possible over the stored tables: the oracle of the property tests.
import { addressFromBytes } from '#src/ip/address.js';
import { cidrsOf, formatCidr, hostCidr, parseCidr, rangeOf, widen } from '#src/ip/cidr.js';
import { PROTECTED_SERVICES } from '#src/ip/protected-addresses.js';
import { unpackChunk } from '#src/blocklists/feed-entries/chunks.js';

const DAY = 86_400_000;
const range = (text) => rangeOf(parseCidr(text));
const NEVER = ['127.0.0.0/8', '169.254.0.0/16', '::/80', 'fe80::/10'].map(range);
const PRIVATE =
  '0.0.0.0/8 10.0.0.0/8 100.64.0.0/10 172.16.0.0/12 192.168.0.0/16 224.0.0.0/3 fc00::/7 ff00::/8'
    .split(' ')
    .map(range);
const PROTECTED = PROTECTED_SERVICES.flatMap(({ addresses }) => addresses.split(/\s+/).map(range));
const IPV4_IN_IPV6 = ['::/64', '64:ff9b::/96', '64:ff9b:1::/48', '2001::/32'].map(range);
const inside = (inner, outer) => outer.first <= inner.first && inner.last <= outer.last;
const overlap = (a, b) => a.first <= b.last && b.first <= a.last;

function without(ranges, cuts) {
  let parts = ranges;
  for (const cut of cuts) {
    parts = parts.flatMap(({ first, last }) =>
      [
        { first, last: last < cut.first ? last : cut.first - 1n },
        { first: first > cut.last ? first : cut.last + 1n, last },
      ].filter((part) => part.first <= part.last),
    );
  }
  return parts;
}

/** What a score or a feed may list of a CIDR, as the ranges of CIDRs. */
function unprotected(claim) {
  const cuts = [...PROTECTED, ...(claim.first === claim.last ? [] : IPV4_IN_IPV6)];
  return without(
    [claim],
    cuts.filter((cut) => overlap(cut, claim)),
  )
    .flatMap(cidrsOf)
    .map(rangeOf);
}

export async function readModel(db) {
  const names =
    'reports addresses categories retractions withdrawals holds policies manual_blocks allowlist feeds feed_chunks'.split(
      ' ',
    );
  const tables = {};
  for (const name of names) tables[name] = await db.knex(name);
  return new Model(tables);
}

class Model {
  constructor(tables) {
    Object.assign(this, tables);
  }

  /** What a report adds to its score at that time. */
  worth(report, now) {
    const category = this.categories.find(({ id }) => id === report.category_id);
    const days = (now - report.observed_at) / DAY;
    const forgiven =
      report.id <= this.addresses.find(({ id }) => id === report.address_id).forgiven_through_id;
    const retracted = this.retractions.some(
      (x) =>
        x.reporter_id === report.reporter_id &&
        x.undone_at === null &&
        report.id <= x.through_report_id &&
        report.received_at >= (x.from_at ?? -Infinity) &&
        report.received_at <= (x.to_at ?? Infinity),
    );
    const withdrawn = this.withdrawals.some(
      (w) =>
        w.address_id === report.address_id &&
        w.reporter_id === report.reporter_id &&
        report.id <= w.through_report_id,
    );
    const held = this.holds.some(({ id }) => id === report.hold_id);
    if (forgiven || retracted || withdrawn || held || days > category.cutoff_days) return 0;
    const share =
      category.decay_function === 'linear'
        ? Math.max(0, 1 - days / category.decay_param)
        : 0.5 ** (days / category.decay_param);
    return report.weight_at_report * share;
  }

  counting(within, categoryId, now) {
    return this.reports.filter((report) => {
      const address = addressFromBytes(report.ip_bin);
      return (
        report.category_id === categoryId &&
        inside({ first: address, last: address }, within) &&
        this.worth(report, now) > 0
      );
    });
  }

  /** By slug, the scores above 0. */
  scores(ip, now) {
    const sums = this.categories.map(({ id, slug }) => [
      slug,
      this.counting(range(ip), id, now).reduce((sum, report) => sum + this.worth(report, now), 0),
    ]);
    return Object.fromEntries(sums.filter(([, score]) => score > 0));
  }

  scoredIn(policy, now) {
    const groups = this.reports.map(({ ip_bin }) => {
      const host = hostCidr(addressFromBytes(ip_bin));
      if (typeof host === 'number') return host;
      const prefix = widen(host, policy.ipv6_prefix);
      return IPV4_IN_IPV6.some((each) => overlap(each, rangeOf(prefix))) ? host : prefix;
    });
    return [...new Set(groups)].map(rangeOf).filter((group) =>
      Object.entries(JSON.parse(policy.thresholds)).some(([categoryId, threshold]) => {
        const reports = this.counting(group, Number(categoryId), now);
        const score = reports.reduce((sum, report) => sum + this.worth(report, now), 0);
        return (
          score >= threshold &&
          new Set(reports.map(({ reporter_id }) => reporter_id)).size >= policy.min_reporters
        );
      }),
    );
  }

  feedRanges(wanted) {
    const ids = this.feeds.filter((feed) => feed.is_active && wanted(feed)).map(({ id }) => id);
    return this.feed_chunks
      .filter(({ feed_id }) => ids.includes(feed_id))
      .flatMap(({ cidrs }) => unpackChunk(cidrs).map(rangeOf));
  }

  /** The entries of a policy, as the text format writes them. */
  list(policyName, now) {
    const policy = this.policies.find(({ name }) => name === policyName);
    const live = (rows) =>
      rows
        .filter(({ expires_at }) => (expires_at ?? Infinity) > now)
        .flatMap(({ value, addresses }) => (addresses ? JSON.parse(addresses) : [value]).map(range));
    const automatic = [
      ...this.scoredIn(policy, now),
      ...this.feedRanges(({ id, action }) => action === 'block' && JSON.parse(policy.feed_ids).includes(id)),
    ];
    const claims = [
      ...(policy.include_protected ? automatic : automatic.flatMap(unprotected)),
      ...(policy.include_manual_blocks ? live(this.manual_blocks) : []),
    ];
    const cuts = [
      ...live(this.allowlist),
      ...this.feedRanges(({ action }) => action === 'allow'),
      ...NEVER,
      ...(policy.include_private ? [] : PRIVATE),
    ];

    const widest = claims.filter(
      (claim, index) =>
        !claims.some((other, place) => inside(claim, other) && (!inside(other, claim) || place < index)),
    );
    return without(widest, cuts)
      .sort((a, b) => (a.first < b.first ? -1 : 1))
      .flatMap(cidrsOf)
      .map(formatCidr);
  }

  lists(policyName, ip, now) {
    return this.list(policyName, now).some((entry) => inside(range(ip), range(entry)));
  }
}
