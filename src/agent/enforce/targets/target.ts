import type { Cidr } from '../../../ip/cidr.js';
import type { Delta } from '../../../ip/delta.js';
import type { EnforcedList } from '../enforced-list.js';

/** Something that enforces a list. After a change that fails, it still blocks all that it blocked before. */
export interface Target {
  /** For messages. */
  readonly label: string;
  /** Throws if it can never work here, such as without the program or the rights. */
  prepare(): Promise<void>;
  replace(list: EnforcedList): Promise<void>;
  /** `list` has the change already. It fails if the target did not hold the list before the change. */
  update?(delta: Delta, list: EnforcedList): Promise<void>;
  /** A quick check that nobody has emptied or replaced it. */
  holds(list: EnforcedList): Promise<boolean>;
  /** What an earlier run left, if anything. */
  read?(): Promise<Cidr[] | undefined>;
}

export function succeeds(work: Promise<unknown>): Promise<boolean> {
  return work.then(
    () => true,
    () => false,
  );
}
