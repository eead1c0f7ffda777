/** What this folder uses of reflect-metadata, which the app must have loaded. */
interface Metadata {
  defineMetadata(key: unknown, value: unknown, target: object): void;
  getOwnMetadata(key: unknown, target: object): unknown;
  getMetadata(key: unknown, target: object): unknown;
}

export function metadata(): Metadata {
  if (!('getOwnMetadata' in Reflect)) {
    throw new Error(
      `reflect-metadata is not loaded. Add import 'reflect-metadata' as the first line of the app's entry point.`,
    );
  }
  return Reflect as unknown as Metadata;
}
