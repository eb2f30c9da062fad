import { LanguageClient } from "vscode-languageclient/node";

/** A connection to one `ltls` process. */
export class Client extends LanguageClient {
  private isDisposed = false;

  override dispose(timeout?: number): Promise<void> {
    this.isDisposed = true;
    return super.dispose(timeout);
  }

  /** An edit or a request that meets a restart is no fault: the next server gets them anew. */
  override error(message: string, data?: unknown, showNotification?: boolean | "force"): void {
    super.error(message, data, this.isDisposed ? false : showNotification);
  }
}
