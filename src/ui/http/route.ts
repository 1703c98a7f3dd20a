import type { Readable } from 'node:stream';
import type { ComponentChildren } from 'preact';
import type { Permission } from '../../../generated/access.js';
import type { ApiClient } from '../../client/client.js';
import type { Person } from '../person.js';
import type { Session } from '../sessions/session.js';
import type { Input } from './input.js';

/** A request, as a handler sees it. */
export interface PublicPageRequest {
  /** The URL in the browser's address bar. */
  url: URL;
  params: Record<string, string | undefined>;
  query: Input;
  /** The body of a POST. Its CSRF token has been checked. */
  form: Input;
  session: Session;
  address: string;
  now: number;
}

export interface PageRequest extends PublicPageRequest {
  person: Person;
  /** An API client that acts as `person`. */
  api: ApiClient;
  /** A guess at where other machines reach the API. */
  apiUrl: string;
  /** Reports older than this count for nothing. */
  cutoffDays: number;
}

/** Shown once, at the top of the next page. */
export interface Notice {
  tone: 'good' | 'warn' | 'bad';
  text: string;
}

export interface PageOutcome {
  kind: 'page';
  title: string;
  body: ComponentChildren;
  status?: number;
  headers?: Record<string, string>;
  /** Other origins to which a form on this page may be redirected. */
  formTargets?: string[];
}

export type Outcome =
  | PageOutcome
  | { kind: 'redirect'; to: string; notices: Notice[] }
  | { kind: 'download'; name: string; type: string; body: Readable }
  | { kind: 'json'; body: object };

interface RouteOf<Needs, Seen> {
  method: 'GET' | 'POST';
  path: string;
  needs: Needs;
  /** Whether its form may carry a file. */
  takesFile?: boolean;
  handle: (request: Seen) => Outcome | Promise<Outcome>;
}

export type Needs = Permission | 'sign-in';
export type PrivateRoute = RouteOf<Needs, PageRequest>;
export type Route = PrivateRoute | RouteOf<'nothing', PublicPageRequest>;

export function get(path: string, needs: Needs, handle: PrivateRoute['handle']): PrivateRoute {
  return { method: 'GET', path, needs, handle };
}

export function post(path: string, needs: Needs, handle: PrivateRoute['handle']): PrivateRoute {
  return { method: 'POST', path, needs, handle };
}

export function page(title: string, body: ComponentChildren, more?: Partial<PageOutcome>): PageOutcome {
  return { kind: 'page', title, body, ...more };
}

/** A notice that is plain text tells of a success. */
export function redirect(to: string, ...notices: (Notice | string)[]): Outcome {
  return {
    kind: 'redirect',
    to,
    notices: notices.map((notice) => (typeof notice === 'string' ? { tone: 'good', text: notice } : notice)),
  };
}

/** A refusal by the UI itself, in words for the person. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly title: string,
    text: string,
  ) {
    super(text);
  }
}

export function notFound(): Refusal {
  return new Refusal(404, 'Not found', 'There is nothing at this address. It may have been deleted.');
}

export function notAllowed(permission: Permission): Refusal {
  return new Refusal(
    403,
    'Not allowed',
    `This needs the permission ${permission}. An admin can give it to you.`,
  );
}

/** The record id in the path, as the typed client takes it. */
export function idParams({ params }: PublicPageRequest): { params: { path: { id: number } } } {
  return { params: { path: { id: idOf(params.id) } } };
}

export function idOf(text: string | undefined): number {
  if (!/^[1-9]\d{0,14}$/.test(text ?? '')) throw notFound();
  return Number(text);
}
