// The worker's side of `Lane`.

export type Tasks = Record<string, (request: never) => unknown>;
export type Reply<Value> = { ok: true; value: Value } | { ok: false; reason: string };

export function serve(tasks: Tasks): void {
  addEventListener('message', ({ data }: MessageEvent<{ task: string; request: never }>) => {
    try {
      postMessage({ ok: true, value: tasks[data.task](data.request) } satisfies Reply<unknown>);
    } catch (error) {
      postMessage({
        ok: false,
        reason: error instanceof Error ? error.message : String(error),
      } satisfies Reply<unknown>);
    }
  });
}
