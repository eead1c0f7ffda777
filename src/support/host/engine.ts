/** Whether this is the engine of Safari and Bun, which alone gives an error a `line`. */
export function isJavaScriptCore(): boolean {
  return 'line' in new Error();
}
