// Made-up abuse, on the addresses that RFC 5737 and RFC 3849 keep for documentation.
import type { Schemas } from '../../platform/schemas.js';

export const REPORTERS = [
  { name: 'bastion', description: 'fail2ban on the SSH gateway', categories: ['brute_force'], share: 5 },
  {
    name: 'web-1',
    description: 'nginx, shop front',
    categories: ['web_attack', 'scanner', 'fraud'],
    share: 4,
  },
  {
    name: 'web-2',
    description: 'nginx, shop front',
    categories: ['web_attack', 'scanner', 'ddos'],
    share: 3,
  },
  {
    name: 'mail',
    description: 'Postfix and rspamd',
    categories: ['spam', 'brute_force', 'malware'],
    share: 2,
  },
  { name: 'honeypot', description: 'Listens where nothing should call', categories: ['scanner'], share: 2 },
] as const;

const METADATA: Record<string, Schemas['ReportInput']['metadata']> = {
  brute_force: { jail: 'sshd', user: 'root' },
  web_attack: { path: '/wp-login.php', status: 404 },
  scanner: { port: 23 },
  spam: { rule: 'BAYES_SPAM' },
};

const NETWORKS = ['203.0.113.', '198.51.100.', '192.0.2.'];
const KINDS = ['brute_force', 'scanner', 'web_attack', 'fraud', 'spam', 'malware', 'ddos'];
const ADDRESSES = 3000;

function addressOf(rank: number): string {
  if (rank > 700 || rank % 7 === 6) return `2001:db8:${(1 + (rank % 23)).toString(16)}::${rank.toString(16)}`;
  return `${NETWORKS[rank % 3]}${1 + ((Math.floor(rank / 3) * 37 + 41) % 251)}`;
}

/** The same reports on every run: a few persistent attackers, and a long tail. */
export class Traffic {
  private state = 2024;

  /** What a reporter sends at one time. `volume` is the mean for a share of 1. */
  batch({ categories, share }: (typeof REPORTERS)[number], volume: number): Schemas['ReportInput'][] {
    return Array.from({ length: Math.round(share * volume * (0.4 + 1.2 * this.random())) }, () => {
      const category = categories[Math.floor(this.random() ** 2 * categories.length)] ?? categories[0];
      // Each attacker sticks to two kinds of abuse.
      const pair = Math.floor(KINDS.indexOf(category) / 2);
      const rank = Math.floor(this.random() ** 2.6 * (ADDRESSES / 4)) * 4 + pair;
      return { ip: addressOf(rank), category, metadata: METADATA[category] };
    });
  }

  private random(): number {
    this.state = (this.state * 48271) % 2147483647;
    return this.state / 2147483647;
  }
}
