import * as vscode from "vscode";
import { isOvertaken, messageOf } from "../errors";
import type { Outcome, Results, Update } from "../shared/messages";

interface Job {
  key: string;
  cancellation: vscode.CancellationTokenSource;
  isDone: boolean;
}

/** Works out each kind of result once for each input, and cancels work that is no longer wanted. */
export class Jobs {
  private readonly jobs = new Map<keyof Results, Job>();

  constructor(
    private readonly publish: (update: Update) => void,
    private readonly retry: () => void,
  ) {}

  private get isBusy(): boolean {
    return [...this.jobs.values()].some((job) => !job.isDone);
  }

  /** `input` is whatever the result depends on besides the formula. */
  ensure<Kind extends keyof Results>(
    kind: Kind,
    fingerprint: string,
    input: string,
    work: (token: vscode.CancellationToken) => Promise<Results[Kind]>,
  ): void {
    const key = `${fingerprint} ${input}`;
    if (this.jobs.get(kind)?.key === key) return;
    this.jobs.get(kind)?.cancellation.cancel();
    const job = { key, cancellation: new vscode.CancellationTokenSource(), isDone: false };
    this.jobs.set(kind, job);
    this.publish({ busy: true });

    const finish = (outcome: Outcome<Results[Kind]>): void => {
      if (this.jobs.get(kind) !== job) return;
      job.isDone = true;
      this.publish({ [kind]: outcome, busy: this.isBusy });
    };
    work(job.cancellation.token).then(
      (value) => finish({ fingerprint, value }),
      (error: unknown) => {
        if (!isOvertaken(error)) return finish({ fingerprint, failure: messageOf(error) });
        if (this.jobs.get(kind) === job) this.jobs.delete(kind);
        this.publish({ busy: this.isBusy });
        this.retry();
      },
    );
  }

  /** Cancels all work, and forgets what was done. */
  reset(): void {
    for (const { cancellation } of this.jobs.values()) cancellation.cancel();
    this.jobs.clear();
    this.publish({ busy: false });
  }
}
