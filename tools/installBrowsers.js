// Installs the browsers that the tests drive, unless they are there already.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { chromium, firefox } from 'playwright-core';
import { runnerImport } from 'vite';

async function missingBrowsers() {
  const { module } = await runnerImport(fileURLToPath(new URL('browsers.ts', import.meta.url)));
  return [
    { type: chromium, path: module.testChromiumPath, debianPackage: 'chromium-headless-shell' },
    { type: firefox, path: module.firefoxPath, debianPackage: 'firefox-esr' },
  ].filter(({ type, path }) => !existsSync(path ?? type.executablePath()));
}

function run(command) {
  console.error(`$ ${command}`);
  return spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
}

function installWithApt(browsers) {
  if (!existsSync('/usr/bin/apt-get')) return;
  const sudo = process.stdin.isTTY ? 'sudo ' : 'sudo --non-interactive ';
  const apt = `${process.getuid() === 0 ? '' : sudo}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  const names = browsers.map(({ debianPackage }) => debianPackage).join(' ');
  // One unreachable source fails the update, yet the others may still have the packages.
  run(`${apt} update`);
  run(`${apt} install --yes --no-install-recommends ${names} fonts-liberation`);
}

function installWithPlaywright(browsers) {
  run(`npx playwright install ${browsers.map(({ type }) => type.name()).join(' ')}`);
}

let missing = await missingBrowsers();
for (const install of [installWithApt, installWithPlaywright]) {
  if (missing.length === 0) break;
  install(missing);
  missing = await missingBrowsers();
}
for (const { type } of missing) {
  const variable = `${type.name().toUpperCase()}_PATH`;
  console.error(`The tests need ${type.name()}. Install it on the PATH, or set ${variable} to it.`);
  process.exitCode = 1;
}
