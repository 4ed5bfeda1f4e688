import { createLaneHost } from '../solve/laneHost.ts';
import { exposeToParent } from './threads.ts';

exposeToParent(createLaneHost());
