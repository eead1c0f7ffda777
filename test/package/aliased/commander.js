import { Command } from 'commander';

export function run(note) {
  const program = new Command()
    .exitOverride()
    .configureOutput({ writeOut: (text) => note(text.trim()) });
  program.version('1.2.3').option('-v, --verbose');
  program.on('option:verbose', function () {
    note('verbose', this.opts().verbose);
  });
  program
    .command('copy <file>')
    .option('-n <times>')
    .action((file, { n }) => note(file, n));
  program.parse(['-v', 'copy', 'a.txt', '-n', '2'], { from: 'user' });
  try {
    program.parse(['--version'], { from: 'user' });
  } catch (error) {
    note(error.code);
  }
  return program;
}
