import { mipApi } from '../workers/mipApi.ts';
import { exposeToParent } from './threads.ts';

exposeToParent(mipApi);
