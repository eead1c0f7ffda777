// A server of what the rules of a link need.
import { connect } from '@nats-io/transport-node';
import { serveNats } from 'callwire/nats';
import * as devalue from 'devalue';
import { serve } from '../remote/rules/far-side.js';

const { url, name, json } = JSON.parse(process.argv[2]);
const connection = await connect({ servers: url });
const codec = json ? undefined : devalue;
await serve((offered) => serveNats(connection, name, { ...offered, codec }), 0);
process.send('ready');
