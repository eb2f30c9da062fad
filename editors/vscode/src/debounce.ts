/** Long enough to skip the positions that a held key passes, short enough to seem at once. */
const PAUSE_MS = 80;

/** Runs a task once the calls to `schedule` have paused. */
export class Debounce {
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly task: () => Promise<void>) {}

  schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.task(), PAUSE_MS);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }
}
