import type { Line } from '../line-window.js';
import type { Tally } from '../tally.js';

const START = /^(?:function\s+)?["']?(?:\w{1,20}_)?stop(?:_\w{1,20})?["']?\s*(?:\(?\)|\{)/;

/** An init script's `stop` branch removes all that `start` adds, and says nothing against it. */
export class StopBranch {
  private isOpen = false;
  private endsHere = false;

  /** Gets every line. */
  read({ text }: Line): void {
    this.isOpen = (this.isOpen && !this.endsHere) || START.test(text);
    this.endsHere = this.isOpen && /;;$|(?:^|[\s;])\}$|^esac\b/.test(text);
  }

  /** Whether the removal on this line is passed over, which it warns of. */
  excuses(line: Line, tally: Tally): boolean {
    if (this.isOpen) tally.warn(line, 'what the stop branch removes is read all the same');
    return this.isOpen;
  }
}
