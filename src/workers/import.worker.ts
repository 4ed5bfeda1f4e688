import { expose } from 'comlink';
import { importApi } from './importApi.ts';

expose(importApi);
