import { isInstalled } from '../targets/programs.js';
import type { Firewall, FirewallRules } from './firewall.js';
import { IpsetFirewall } from './ipset.js';
import { NftablesFirewall } from './nftables.js';

export const FIREWALLS = {
  nftables: { program: 'nft', make: (rules: FirewallRules): Firewall => new NftablesFirewall(rules) },
  ipset: { program: 'ipset', make: (rules: FirewallRules): Firewall => new IpsetFirewall(rules) },
};
export type FirewallKind = keyof typeof FIREWALLS;

export function isFirewallKind(name: unknown): name is FirewallKind {
  return typeof name === 'string' && Object.hasOwn(FIREWALLS, name);
}

/** Those whose program this host has, the better first. */
export function installedFirewalls(): FirewallKind[] {
  return Object.keys(FIREWALLS)
    .filter(isFirewallKind)
    .filter((kind) => isInstalled(FIREWALLS[kind].program));
}

/** A firewall that has been seen to work here. */
export async function openFirewall(
  rules: FirewallRules & { target?: FirewallKind },
): Promise<{ kind: FirewallKind; firewall: Firewall }> {
  const kind = rules.target ?? installedFirewalls()[0];
  if (!kind) throw new Error('Neither nft nor ipset is installed. Install the package nftables');
  const firewall = FIREWALLS[kind].make(rules);
  await firewall.prepare();
  return { kind, firewall };
}

/** Takes the agent's rules out of every firewall but one. */
export async function removeFirewalls(rules: FirewallRules, except?: FirewallKind): Promise<void> {
  for (const kind of installedFirewalls()) if (kind !== except) await FIREWALLS[kind].make(rules).remove();
}
