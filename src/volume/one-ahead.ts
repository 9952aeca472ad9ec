/** Lets one slow operation go on while the caller prepares the next. A failure surfaces at the next call. */
export class OneAhead {
  #pending: Promise<unknown> = Promise.resolve();

  /** Waits for the operation before, and starts this one. */
  async start(operation: () => Promise<unknown>): Promise<void> {
    await this.#pending;
    this.#pending = operation();
    this.#pending.catch(() => undefined);
  }

  async finish(): Promise<void> {
    await this.#pending;
  }

  /** For unwinding, when there is already an error to report. */
  async settle(): Promise<void> {
    await this.#pending.catch(() => undefined);
  }
}
