export { originalOf, toTwin } from '../bridge/twins.js';
