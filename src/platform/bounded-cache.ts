import { LRUCache } from 'lru-cache';

/** Keeps the entries that were used last. Given `max`, lru-cache would take the room for all of them at once. */
export function boundedCache<Key extends string | number, Value extends object | number>(
  entries: number,
): LRUCache<Key, Value> {
  return new LRUCache({ maxSize: entries, sizeCalculation: () => 1 });
}
