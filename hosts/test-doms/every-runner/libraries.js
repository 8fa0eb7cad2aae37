// Each library's ways to assert that `a` is like `b`, or is not, under their names in docs/testing.md.

function withExpect(names, expect, createSpy) {
  const subjects = {
    toContain: (a) => [a],
    toContainEqual: (a) => [a],
    toHaveBeenCalledWith(a) {
      const spy = createSpy();
      spy(a);
      return spy;
    },
  };
  return Object.fromEntries(names.map((name) => [name, (a, b, isLike) => {
    const that = expect(subjects[name]?.(a) ?? a);
    (isLike ? that : that.not)[name](b);
  }]));
}

export const likeJest = (...tools) =>
  withExpect(['toEqual', 'toStrictEqual', 'toMatchObject', 'toContainEqual', 'toHaveBeenCalledWith'], ...tools);

export const ofJasmine = (...tools) => withExpect(['toEqual', 'toContain', 'toHaveBeenCalledWith'], ...tools);

export const ofNode = (assert) => ({
  deepStrictEqual: (a, b, isLike) => (isLike ? assert.deepStrictEqual : assert.notDeepStrictEqual)(a, b),
  deepEqual: (a, b, isLike) => (isLike ? assert.deepEqual : assert.notDeepEqual)(a, b),
});

export const ofChai = (expect) => ({
  'deep.equal': (a, b, isLike) => (isLike ? expect(a) : expect(a).not).to.deep.equal(b),
  'deep.include': (a, b, isLike) => (isLike ? expect([a]) : expect([a]).not).to.deep.include(b),
});
