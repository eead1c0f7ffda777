// Compares each entry point's declarations with its report in api/; --update rewrites the reports.
// It also fails for a type in a public signature that a user has no way to name.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { ENTRIES } from './build/entries.js';
import { unnameableTypes } from './unnameable-types.js';

const update = process.argv.includes('--update');

for (const name of Object.keys(ENTRIES)) {
  const declarations = `dist/${name}.d.ts`;
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: resolve(declarations),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: { extends: './tsconfig.json', files: [declarations], include: [] },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: resolve('api'),
        reportTempFolder: resolve('.tmp/api'),
        // A helper type is no export, yet a change to it is a change to the API.
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: { default: { logLevel: 'none' } },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
    },
  });
  const { succeeded } = Extractor.invoke(config, {
    localBuild: update,
    typescriptCompilerFolder: resolve('node_modules/typescript'),
  });
  if (!succeeded) {
    console.error(`api/${name}.api.md is out of date. Run "npm run api" and review the change.`);
    process.exitCode = 1;
  }
  const unnameable = unnameableTypes(readFileSync(`.tmp/api/${name}.api.md`, 'utf8'));
  if (unnameable.length > 0) {
    console.error(`The ${name} entry must export these types: ${unnameable.join(', ')}.`);
    process.exitCode = 1;
  }
}
