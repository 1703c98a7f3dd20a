import type { Target } from '../targets/target.js';
import type { DropCounter } from './drop-counter.js';

export const FIREWALL_NAME = 'irdb_agent';
/** For each family, how many addresses are counted at a time. Packets of further ones count in the total alone. */
export const COUNTED_ADDRESSES = 4096;
/** Longer than the time between two readings, so that no count is lost. */
export const COUNTED_SECONDS = 90;

export interface FirewallRules {
  mode: 'enforce' | 'observe';
  dropEstablished: boolean;
  /** TCP and UDP. Each is a port, or two with a dash. */
  exemptPorts: string[];
}

/** A target that also has the rules which drop, and counts what they stop. */
export interface Firewall extends Target {
  readonly drops: DropCounter;
  /** Brings `drops` up to date. */
  readCounters(): Promise<void>;
  /** Takes everything of the agent's out of the kernel. It is no error if nothing is there. */
  remove(): Promise<void>;
}
