import type { HostAdapter } from '../bridge/adapter.js';
import { expo } from './expo/index.js';
import { reactNative } from './react-native/index.js';

/** The adapters of the build for Metro. Expo's is first, so that its patches lie under React Native's. */
export const adapters: HostAdapter[] = [expo, reactNative];
