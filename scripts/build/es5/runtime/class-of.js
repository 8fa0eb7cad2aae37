export function classOf(value) {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function isTypedArray(value) {
  return value instanceof Uint8Array || /^(Int|Uint|Float)\d+(Clamped)?Array$/.test(classOf(value));
}
