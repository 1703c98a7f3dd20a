import { createRequire } from 'node:module';

/**
 * A package that is loaded when one of its exports is first used. Every command on the host makes all the services,
 * and would otherwise spend a quarter of its time loading packages that it never calls.
 */
export function lazyPackage<Exports extends object>(name: string): Exports {
  let loaded: Exports | undefined;
  return new Proxy({} as Exports, {
    get: (_, key) => Reflect.get((loaded ??= createRequire(import.meta.url)(name) as Exports), key),
  });
}
