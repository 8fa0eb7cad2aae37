// Runs a script and its promise jobs in QuickJS, whose only global beyond the language is `print`.
import fs from 'node:fs';
import { getQuickJS } from 'quickjs-emscripten';

const context = (await getQuickJS()).newContext();
context.setProp(context.global, 'print', context.newFunction('print', (text) => console.log(context.getString(text))));
context.unwrapResult(context.evalCode(fs.readFileSync(process.argv[2], 'utf8')));
context.unwrapResult(context.runtime.executePendingJobs());
