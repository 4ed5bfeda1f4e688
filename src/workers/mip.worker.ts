import { expose } from 'comlink';
import { mipApi } from './mipApi.ts';

expose(mipApi);
