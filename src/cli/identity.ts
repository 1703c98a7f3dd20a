import { printable } from '../platform/printable.js';
import type { Schemas } from '../platform/schemas.js';

export function identityInWords({ display_name, email, role }: Schemas['Me'], server: string): string {
  const address = email && email !== display_name ? ` <${email}>` : '';
  return printable(
    `${display_name}${address}, with ${role === 'none' ? 'no built-in role' : `the role ${role}`}, at ${server}`,
  );
}
