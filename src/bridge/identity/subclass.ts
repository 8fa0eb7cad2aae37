/**
 * Where the global File makes two kinds, only the arguments show which of them a subclass extends. This moves
 * `Subclass` from under `Base` to the kind of `instance`, and makes that one of its own.
 */
export function asInstanceOf(Subclass: object, Base: object, instance: object): object {
  const [prototype, base] = [Subclass, Base].map((Class) => (Class as { prototype: object }).prototype);
  if (prototype === base) return instance;
  const kind = Object.getPrototypeOf(instance) as object;
  let link: object | null = prototype;
  while (link && Object.getPrototypeOf(link) !== base) link = Object.getPrototypeOf(link) as object | null;
  if (link) Object.setPrototypeOf(link, kind);
  return Object.setPrototypeOf(instance, prototype) as object;
}
