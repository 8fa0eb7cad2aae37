// Harm that a host allows no fix for. docs/limits.md has the same rows.
export const exceptions = [];
