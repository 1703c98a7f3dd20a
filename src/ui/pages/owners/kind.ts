import type { Slot } from '../../sessions/session-storage.js';
import { CONSUMER_PROGRAMS, type Connection, type Program, REPORTER_PROGRAMS } from './programs.js';

/** Reporters and consumers both own tokens, and most of their pages are alike. */
export interface OwnerKind {
  noun: 'reporter' | 'consumer';
  parent: { path: string; label: string };
  apiPath: '/api/v1/admin/reporters/{id}' | '/api/v1/admin/consumers/{id}';
  write: 'reporters.write' | 'consumers.write';
  programs: readonly Program[];
  /** The kind of request by which this owner shows that it is connected. */
  contact: 'report' | 'pull';
}

export const REPORTER: OwnerKind = {
  noun: 'reporter',
  parent: { path: '/app/reporters', label: 'Reporters' },
  apiPath: '/api/v1/admin/reporters/{id}',
  write: 'reporters.write',
  programs: REPORTER_PROGRAMS,
  contact: 'report',
};

export const CONSUMER: OwnerKind = {
  noun: 'consumer',
  parent: { path: '/app/consumers', label: 'Consumers' },
  apiPath: '/api/v1/admin/consumers/{id}',
  write: 'consumers.write',
  programs: CONSUMER_PROGRAMS,
  contact: 'pull',
};

export interface Issued extends Connection {
  program: string;
}

export function pathOf(kind: OwnerKind, id: number): string {
  return `${kind.parent.path}/${id}`;
}

/** A new token waits here for the one page that shows it, so that a reload neither shows nor makes it again. */
export function issuedSlot(kind: OwnerKind, id: number): Slot<Issued> {
  return { name: `issued:${kind.noun}:${id}` };
}
