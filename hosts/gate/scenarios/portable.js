// The scenarios that need only web globals and, for some, ../../support/server.js serving `files`.
import { kinds, readOnlyKinds } from './kinds.js';
import { cross } from './tools.js';
import { readings, uses } from './uses.js';
import { withFiles } from './with-files.js';
import { withoutFiles } from './without-files.js';

export const portable = [...withoutFiles, ...withFiles, ...cross(uses, kinds), ...cross(readings, readOnlyKinds)];

export const files = { '/data.json': '{"user":"Zoë"}' };
