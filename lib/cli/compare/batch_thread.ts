import { failedLine, type Job, type Line, type Report } from "./batch_worker.ts";
import { LONGEST_DELAY } from "./run_tool.ts";

/** A run ends itself at the time-out. A worker that is silent for so much longer is stuck. */
const GRACE_SECONDS = 5;

/** A worker thread, which is replaced if it dies or gets stuck. */
export class BatchThread {
  #worker: Worker | undefined;

  /** Gives a line for the job, whatever happens to the worker. */
  run(job: Job): Promise<Line> {
    const { promise, resolve } = Promise.withResolvers<Line>();
    const { timeout = 0 } = job.options;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const giveUp = (reason: "error" | "timeout", message: string): void => {
      this.close();
      resolve(failedLine(job, reason, message));
    };
    const watch = (): void => {
      clearTimeout(timer);
      const delay = Math.min(((timeout || Infinity) + GRACE_SECONDS) * 1000, LONGEST_DELAY);
      timer = setTimeout(giveUp, delay, "timeout", `The file took more than ${timeout} s.`);
    };
    const isNew = this.#worker === undefined;
    // The main module is there in the source, in the bundle and in a binary alike.
    const worker = this.#worker ??= new Worker(Deno.mainModule, { type: "module" });
    const begin = (): void => {
      worker.postMessage(job);
      watch();
    };
    worker.onmessage = ({ data }: MessageEvent<Report>): void => {
      if (data === "ready") begin();
      else if (data === "running") watch();
      else resolve(data);
    };
    worker.onerror = (event): void => {
      event.preventDefault();
      giveUp("error", `internal error: ${event.message}`);
    };
    if (!isNew) begin();
    return promise.finally(() => clearTimeout(timer));
  }

  close(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
