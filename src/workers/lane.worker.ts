import { expose } from 'comlink';
import { createLaneHost } from '../solve/laneHost.ts';
import { keepingParts } from './sharing.ts';

expose(createLaneHost(), keepingParts());
