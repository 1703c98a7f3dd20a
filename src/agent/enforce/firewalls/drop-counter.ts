/** Packets that the rules matched: in all, and by source address. */
export interface Drops {
  packets: number;
  byAddress: Map<string, number>;
}

/** While the server is away, only the busiest are kept. */
const MAX_ADDRESSES = 1000;

const none = (): Drops => ({ packets: 0, byAddress: new Map() });

/** Turns readings of the kernel's running counters into the packets that have not been told to the server yet. */
export class DropCounter {
  /** Since this process started. */
  total = 0;
  /** Undefined until this process has set the counters to zero: those of an earlier run were its own to tell. */
  private last: Drops | undefined;
  private untold = none();

  /** The kernel's counters start again: those of addresses from zero, and the total from `packets`. */
  restarted(packets = 0): void {
    this.last = { ...none(), packets };
  }

  note(reading: Drops): void {
    const { last } = this;
    if (!last) return;
    // A counter that has fallen was made anew.
    const growth = (now: number, before = 0): number => (now >= before ? now - before : now);
    const packets = growth(reading.packets, last.packets);
    const byAddress = [...reading.byAddress].map(
      ([ip, count]) => [ip, growth(count, last.byAddress.get(ip))] as const,
    );
    this.last = reading;
    this.total += packets;
    this.putBack({ packets, byAddress: new Map(byAddress.filter(([, count]) => count > 0)) });
  }

  /** The busiest addresses come first. */
  take(): Drops {
    const { untold } = this;
    this.untold = none();
    return untold;
  }

  putBack({ packets, byAddress }: Drops): void {
    const sums = this.untold.byAddress;
    for (const [ip, count] of byAddress) sums.set(ip, (sums.get(ip) ?? 0) + count);
    const busiest = [...sums].sort((a, b) => b[1] - a[1]).slice(0, MAX_ADDRESSES);
    this.untold = { packets: this.untold.packets + packets, byAddress: new Map(busiest) };
  }
}
