// Which of the package's scripts work in this browser, found by trying each in a frame.
import { type Frame, inFrame } from './scopes.js';

export interface Script {
  name: string;
  text: string;
  /** In bytes. */
  gzipped: number;
  /** Whether it has `install()`. */
  canForce: boolean;
}

/** From dist/detect.min.js, which the page holds too. */
declare const FileAPIDetect: { missingFeatures(scope: object): string[] };

export const missingFeatures = (scope: object): string[] => FileAPIDetect.missingFeatures(scope);

export const forcing = 'FileAPIPolyfill.install({ force: true });';

/** A script may load, and throw only at a read for which it needs something that the browser lacks. */
async function mends(frame: Frame, { text }: Script): Promise<boolean> {
  frame.onerror = () => true;
  frame.eval(text);
  if (missingFeatures(frame).length > 0) return false;
  const file = new frame.File(['\xe9'], 'name') as File & { textStream(): ReadableStream<string> };
  const reader = new frame.FileReader();
  await new Promise((resolve) => {
    reader.onloadend = resolve;
    reader.readAsText(file, 'windows-1251');
  });
  const streamed = await file.textStream().getReader().read();
  return [reader.result as string, await file.text(), streamed.value].join() === '\u0413\xa9,\xe9,\xe9';
}

export async function workingScripts(scripts: Script[]): Promise<Script[]> {
  const working: Script[] = [];
  for (const script of scripts) {
    const giveUp = new Promise<boolean>((resolve) => setTimeout(() => resolve(false), 20000));
    if (await inFrame((frame) => Promise.race([mends(frame, script), giveUp])).catch(() => false)) working.push(script);
  }
  return working;
}
