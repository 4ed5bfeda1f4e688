import { expect, it } from 'vitest';
import { isLocalSite } from './localSite.ts';

it('tells the sender’s own computer from a site that others can reach', () => {
  const local = ['localhost', 'app.localhost', '127.0.0.1', '[::1]', ''];
  const reachable = ['clinic.example', 'localhost.example', '127.example'];
  expect([...local, ...reachable].filter(isLocalSite)).toEqual(local);
});
