// A copy such as another library's bundle holds, which is in no list of loaded modules.
export { Agent, fetch, FormData, Response } from 'undici-node20';
