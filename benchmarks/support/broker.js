/** Starts a NATS broker, which ends with this process. */
export async function startBroker() {
  const { tsImport } = await import('tsx/esm/api');
  return (await tsImport('../../examples/fleet/broker.ts', import.meta.url)).startBroker();
}
