/** On https, the `__Host-` prefix keeps other hosts of the same domain from setting the session cookie. */
export function cookieName({ protocol }: URL): string {
  return protocol === 'https:' ? '__Host-irdb_session' : 'irdb_session';
}

/** The value of `Set-Cookie` for the session cookie. An empty `value` clears the cookie. */
export function cookieHeader(url: URL, value: string): string {
  const parts = [`${cookieName(url)}=${value}`, 'Path=/', 'HttpOnly', 'SameSite=Lax'];
  if (url.protocol === 'https:') parts.push('Secure');
  if (value === '') parts.push('Max-Age=0', 'Expires=Thu, 01 Jan 1970 00:00:00 GMT');
  return parts.join('; ');
}
