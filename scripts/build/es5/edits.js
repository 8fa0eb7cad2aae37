/** Collects changes to `code` by the nodes of its syntax tree. Inner nodes must be changed before outer ones. */
export function editing(code) {
  const edits = [];
  return {
    replace({ start, end }, text) {
      edits.push({ start, end, text });
    },

    /** Puts `before` and `after` around `inner`, in place of the rest of `outer`. */
    wrap(outer, inner, before, after) {
      edits.unshift({ start: outer.start, end: inner.start, text: `${before}(` });
      edits.push({ start: inner.end, end: outer.end, text: `)${after}` });
    },

    result() {
      let position = 0;
      const pieces = edits
        .sort((a, b) => a.start - b.start || (a.end > a.start) - (b.end > b.start))
        .map(({ start, end, text }) => {
          const piece = code.slice(position, start) + text;
          position = end;
          return piece;
        });
      return pieces.join('') + code.slice(position);
    },
  };
}
