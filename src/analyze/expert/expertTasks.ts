import { polytopeOf } from './polytope.ts';
import { walk } from './walk.ts';

export const expertTasks = { expertPolytope: polytopeOf, expertWalk: walk };
