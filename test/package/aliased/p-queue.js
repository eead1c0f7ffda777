import PQueue from 'p-queue';

export async function run(note) {
  const queue = new PQueue({ concurrency: 1 });
  for (const name of ['completed', 'error', 'idle']) queue.on(name, (value) => note(name, value));
  queue.once(
    'active',
    function () {
      note('first', this.label);
    },
    { label: 'context' },
  );
  void queue.add(async () => 1);
  queue.add(() => Promise.reject('why')).catch(() => {});
  await queue.onIdle();
  queue.clear();
  note(queue.off('idle').listenerCount('idle'));
  return queue;
}
