import { expose } from 'comlink';
import { createLaneHost } from '../solve/laneHost.ts';

expose(createLaneHost());
