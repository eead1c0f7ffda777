// It is compiled CoffeeScript, which extends `require('events')` with no `class`.
import { Parser } from 'xml2js';

export async function run(note) {
  const parser = new Parser();
  note(JSON.stringify(await parser.parseStringPromise('<a><b>1</b></a>')));
  await parser
    .parseStringPromise('<a><b></a>')
    .catch(({ message }) => note(message.split('\n')[0]));
  return parser;
}
