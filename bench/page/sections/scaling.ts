export { padpScaling as default } from '../padp.ts';
