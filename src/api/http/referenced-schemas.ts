import type { Document } from './contract.js';

const SCHEMA_REF = /"#\/components\/schemas\/([^"/]+)/g;

/** A copy of the schemas that a part of the contract refers to, directly or through others. */
export function referencedSchemas({ components }: Document, part: unknown): Record<string, object> {
  const found: Record<string, object> = {};
  const follow = (from: unknown): void => {
    for (const [, name] of JSON.stringify(from).matchAll(SCHEMA_REF)) {
      if (!found[name!]) follow((found[name!] = structuredClone(components.schemas[name!]!)));
    }
  };
  follow(part);
  return found;
}
