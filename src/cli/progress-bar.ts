const WIDTH = 30;

/** One line that is redrawn in place. It writes nothing unless the stream is a terminal. */
export class ProgressBar {
  constructor(
    private readonly stream: { isTTY?: boolean; write(text: string): unknown },
    private readonly total: number,
  ) {}

  show(done: number, note = ''): void {
    const filled = Math.floor((WIDTH * done) / this.total);
    this.draw(`[${'#'.repeat(filled).padEnd(WIDTH, '-')}] ${done}/${this.total} ${note}`.trimEnd());
  }

  clear(): void {
    this.draw('');
  }

  private draw(line: string): void {
    if (this.stream.isTTY) this.stream.write(`\r${line}\x1b[K`);
  }
}
