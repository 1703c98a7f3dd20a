export const MASK = '***';

/** A run of letters and digits too long for a word, or a UUID. */
const LIKE_A_KEY =
  /[a-z\d]{24}|(?=[a-z]*\d)[a-z\d]{12}|[\da-f]{8}(?:-[\da-f]{4}){3}|(?=[\w-]*[A-Z])[\w-]{20}|[;=]/;

/**
 * A valid http(s) URL as it may be shown, and what was taken out of it: the user name, the password, query values
 * and path segments that look like keys. Clients send a feed's masked URL back to mean "unchanged", so the form
 * is part of the API.
 */
export function maskUrl(text: string): { masked: string; secrets: string[] } {
  const url = new URL(text);
  const secrets: string[] = [];
  const hide = (secret: string): string => (secret && secrets.push(secret) ? MASK : '');
  const credentials = [url.username, url.password].map(hide).join(':').replace(/:$/, '');
  const path = url.pathname
    .split('/')
    .map((part) => (LIKE_A_KEY.test(part) || LIKE_A_KEY.test(part.toLowerCase()) ? hide(part) : part))
    .join('/');
  const query = url.search.replace(
    /(?<=[?&])([\w.-]{1,19}=(?=[^=&]))?([^&]*)/g,
    (_, name: string = '', value: string) => name + hide(value),
  );
  return {
    masked: `${url.protocol}//${credentials && `${credentials}@`}${url.host}${path}${query}`,
    secrets,
  };
}

/**
 * For a setting, which no URL parser may have accepted: hides the password and the whole query, and keeps the user
 * name and the path. Text without a scheme is left as it is.
 */
export function maskConnectionString(text: string): string {
  const [, scheme, rest] = /^([a-z][a-z\d+.-]*:\/\/)(.*)$/is.exec(text) ?? [];
  if (scheme === undefined || rest === undefined) return text;
  // Cut at the last @, not where a URL parser would: a password may hold an unescaped / ? # or @.
  const at = rest.lastIndexOf('@');
  const credentials = rest.slice(0, at + 1);
  const place = rest.slice(at + 1);
  if (/[?#]/.test(credentials)) return scheme + MASK;
  const user = /^[^:]*:/.exec(credentials)?.[0] ?? '';
  return scheme + (credentials && `${user}${MASK}@`) + place.replace(/[?#].*/s, `?${MASK}`);
}
