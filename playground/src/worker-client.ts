import type { Jobs, Reply } from './protocol.js';

/** Longer than the engine's own time limit, which gives a better message. */
const PATIENCE_SECONDS = 5;

/** Gives one kind of job to a worker. Only the newest question matters, so a busy worker is replaced. */
export class WorkerClient<Job extends keyof Jobs> {
  private worker: Worker | undefined;
  private abandon: (() => void) | undefined;

  constructor(private readonly job: Job) {}

  /** The answer, or undefined once it is no longer wanted. Rejects when the worker hangs or crashes. */
  ask(question: Jobs[Job]['question']): Promise<Jobs[Job]['answer'] | undefined> {
    this.abandon?.();
    const worker = (this.worker ??= new Worker('worker.js', { name: this.job }));
    return new Promise((resolve, reject) => {
      let watchdog: number | undefined;
      const finish = (): void => {
        clearTimeout(watchdog);
        worker.onmessage = worker.onerror = null;
        this.abandon = undefined;
      };
      const discard = (): void => {
        finish();
        worker.terminate();
        this.worker = undefined;
      };
      const fail = (message: string): void => {
        discard();
        reject(new Error(message));
      };
      this.abandon = () => {
        discard();
        resolve(undefined);
      };
      worker.onerror = ({ message }) =>
        fail(message ? `the interpreter crashed: ${message}` : 'the interpreter could not be loaded');
      worker.onmessage = ({ data }: MessageEvent<Reply<Jobs[Job]['answer']>>) => {
        if (data === 'started') {
          const message = `the script was stopped after ${PATIENCE_SECONDS} seconds`;
          watchdog = setTimeout(() => fail(message), PATIENCE_SECONDS * 1000);
          return;
        }
        finish();
        resolve(data.answer);
      };
      worker.postMessage({ job: this.job, question });
    });
  }
}
