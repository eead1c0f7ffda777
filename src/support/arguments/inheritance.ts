/** The properties of an object and of its prototypes, the nearest first, without those that all objects have. */
export function propertiesFrom(object: object | null): [string, PropertyDescriptor][] {
  const above = object && (Object.getPrototypeOf(object) as object | null);
  // The last of a chain is the Object.prototype of some realm.
  if (above === null) return [];
  return [...Object.entries(Object.getOwnPropertyDescriptors(object)), ...propertiesFrom(above)];
}
