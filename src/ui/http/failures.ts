import { ApiRefusal, ApiUnreachable } from '../../client/client.js';
import { StoreUnavailable } from '../sessions/store.js';
import { InputError } from './input.js';
import { Refusal, notFound } from './route.js';

/** What went wrong, in words for the person. Undefined for an unexpected error, which is only logged. */
export function explainFailure(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  if (error instanceof InputError) return new Refusal(400, 'That did not work', listReasons(error.details));
  if (error instanceof StoreUnavailable) {
    const text = 'The store that holds sign-ins is not answering. Reports and lists do not depend on it.';
    return new Refusal(503, 'Sessions are unavailable', text);
  }
  if (error instanceof ApiUnreachable) {
    const text = 'The IRDB API cannot be reached. Firewalls keep the list that they have until it is back.';
    return new Refusal(503, 'The API is down', text);
  }
  return error instanceof ApiRefusal ? explainRefusal(error) : undefined;
}

function explainRefusal({ status, code, details }: ApiRefusal): Refusal {
  const reasons = listReasons(details);
  if (status === 401) {
    const text = 'Give the UI and the API the same UI_SERVICE_TOKEN, and check that it was not revoked.';
    return new Refusal(502, 'The API refuses this UI', text);
  }
  if (status === 403) return new Refusal(403, 'Not allowed', reasons || 'Your roles do not allow this.');
  if (status === 404) return notFound();
  if (status === 500) return new Refusal(502, 'The API failed', 'The cause is in its log.');
  if (status > 500 || status < 400) {
    const text = 'The IRDB API is unavailable: it is starting, is overloaded, or cannot reach its database.';
    return new Refusal(503, 'The API is down', text);
  }
  return new Refusal(status, 'That did not work', reasons || sentence(code.replaceAll('_', ' ')));
}

/** The API's reasons follow the name of their field: "name is taken". */
export function reasonInWords(field: string, reason: string): string {
  if (/^[A-Z"]/.test(reason)) return sentence(reason);
  const subject = ['id', 'body'].includes(field) ? 'it' : field.replace(/_id$/, '').replace(/[_.]/g, ' ');
  return sentence(
    /^(is|are|has|must|was|does|cannot|needs|holds|covers)\b/.test(reason) ? `${subject} ${reason}` : reason,
  );
}

function listReasons(details: Record<string, string>): string {
  return Object.entries(details)
    .map(([field, reason]) => reasonInWords(field, reason))
    .join(' ');
}

export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? '' : '.');
}
