export { padpPaths as default } from '../padp.ts';
