import type { Grants, Rank } from './grants.js';

export interface ReporterPrincipal {
  kind: 'reporter';
  tokenId: number;
  reporterId: number;
  name: string;
  /** The owner's own rate, if it has one. */
  rateLimit: number | null;
}

export interface ConsumerPrincipal {
  kind: 'consumer';
  tokenId: number;
  consumerId: number;
  name: string;
  policyId: number;
  /** When the token stops working, for a request that waits. */
  expiresAt: number | null;
  rateLimit: number | null;
}

/** A host that holds an enrolment key, and has no tokens yet. */
export interface EnrolmentPrincipal {
  kind: 'enrolment';
  keyId: number;
}

/** A web front end, before or without saying for whom it acts. */
export interface ServicePrincipal {
  kind: 'service';
}

export interface AdminTokenPrincipal {
  kind: 'admin';
  tokenId: number;
  name: string | null;
  grants: Grants;
}

export interface UserPrincipal {
  kind: 'user';
  userId: number;
  name: string;
  grants: Grants;
}

/** An outside app, acting for a person within what that person approved. */
export interface AppPrincipal {
  kind: 'app';
  appId: number;
  /** The app's client id at the provider. */
  name: string;
  userId: number;
  userName: string;
  /** The approved role, as far as the person still has it. It is a ceiling; `grants` has no rank. */
  role: Rank;
  /** The ids that were approved. */
  records: Record<'policies' | 'reporters' | 'consumers' | 'feeds', readonly number[]>;
  grants: Grants;
}

/** The host's CLI, or the server's own background work. */
export interface SystemPrincipal {
  kind: 'system';
}

/** Who is asking. The kinds are those of `x-token-kinds`; `metrics` and `job` are tokens given as settings. */
export type Principal =
  | { kind: 'anonymous' }
  | { kind: 'metrics' }
  | { kind: 'job' }
  | ReporterPrincipal
  | ConsumerPrincipal
  | EnrolmentPrincipal
  | ServicePrincipal
  | AdminTokenPrincipal
  | UserPrincipal
  | AppPrincipal
  | SystemPrincipal;

/** Who can administer. The system may do everything. */
export type Actor = AdminTokenPrincipal | UserPrincipal | AppPrincipal | SystemPrincipal;

export const SYSTEM: SystemPrincipal = { kind: 'system' };
