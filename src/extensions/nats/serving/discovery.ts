// The NATS services API, by which the broker's own tools list and describe a service.
import type { Scope } from '../../../core/lifetime/scope.js';
import { now } from '../../../support/host/host.js';
import type { WireName } from '../../links/wire/messages.js';
import type { Broker } from '../connection/broker.js';
import type { NatsMessage } from '../connection/client.js';
import type { NatsServiceOptions, ServiceInfo } from '../types.js';
import { encodeHeaders } from '../wire/headers.js';
import { CODES } from '../wire/json-rpc.js';
import { checkReply, randomToken, type Subjects, toToken } from '../wire/subjects.js';

const MAX_ERROR_LENGTH = 200;

// That API's codes are those of HTTP.
const STATUSES: Record<number, number | undefined> = {
  [CODES.parseError]: 400,
  [CODES.invalidRequest]: 400,
  [CODES.invalidParams]: 400,
  [CODES.methodNotFound]: 404,
  [CODES.busy]: 503,
  [CODES.notRun]: 503,
};

interface Tally {
  requests: number;
  errors: number;
  lastError: string;
  ms: number;
}

/** What a CommandMap has, and another kind of `commands` may lack. */
interface Listed {
  names?(): WireName[];
  has?(name: WireName): boolean;
}

/** Answers for one server. Each of its commands is an endpoint. */
export class Discovery {
  readonly #subjects: Subjects;
  readonly #info: ServiceInfo;
  readonly #commands: Listed | undefined;
  readonly #id = randomToken();
  readonly #started = new Date().toISOString();
  // Only of commands that exist, so no caller can make it grow. Where they are not listed, all share one.
  readonly #tallies = new Map<string, Tally>();

  constructor(
    subjects: Subjects,
    { version, description }: ServiceInfo,
    commands: NatsServiceOptions['commands'],
  ) {
    this.#subjects = subjects;
    this.#info = { version, description };
    this.#commands = commands as Listed | undefined;
  }

  open(broker: Broker, scope: Scope): void {
    const name = this.#subjects.service;
    for (const verb of ['ping', 'info', 'stats'] as const) {
      const answer = ({ reply }: NatsMessage): void => {
        checkReply(reply);
        if (reply) broker.tell(reply, JSON.stringify(this.#describe(verb)));
      };
      for (const whom of ['', `.${name}`, `.${name}.${this.#id}`])
        broker.subscribe(`$SRV.${verb.toUpperCase()}${whom}`, answer, { scope });
    }
  }

  /** A call that came at `takenAt` has been answered, with an error if there is a `failure`. */
  count(name: WireName, takenAt: number, failure?: string): void {
    if (this.#commands?.has?.(name) === false) return;
    const subject = this.#commands?.names ? this.#subjects.call(name) : this.#subjects.anyCall;
    const tally = this.#tallies.get(subject) ?? newTally();
    this.#tallies.set(subject, tally);
    tally.requests++;
    tally.ms += now() - takenAt;
    if (failure === undefined) return;
    tally.errors++;
    tally.lastError = oneLine(failure);
  }

  /** The headers of a failed call's response. */
  errorHeaders(code: number, message: string): Uint8Array | undefined {
    const [text, status] = [oneLine(message), STATUSES[code] ?? 500];
    return encodeHeaders(`Nats-Service-Error: ${text}\r\nNats-Service-Error-Code: ${status}\r\n`);
  }

  #describe(verb: 'ping' | 'info' | 'stats'): object {
    const { version, description = '' } = this.#info;
    const type = `io.nats.micro.v1.${verb}_response`;
    const identity = { type, name: this.#subjects.service, id: this.#id, version, metadata: {} };
    if (verb === 'ping') return identity;
    if (verb === 'info') return { ...identity, description, endpoints: this.#endpoints() };
    const endpoints = this.#endpoints().map((endpoint) => {
      const { requests, errors, lastError, ms } = this.#tallies.get(endpoint.subject) ?? newTally();
      return {
        ...endpoint,
        num_requests: requests,
        num_errors: errors,
        last_error: lastError,
        processing_time: Math.round(ms * 1e6),
        average_processing_time: Math.round((ms * 1e6) / (requests || 1)),
      };
    });
    return { ...identity, started: this.#started, endpoints };
  }

  #endpoints(): { name: string; subject: string; queue_group: string }[] {
    const { service, anyCall } = this.#subjects;
    if (!this.#commands) return [];
    const names = this.#commands.names?.();
    if (!names) return [{ name: 'call', subject: anyCall, queue_group: service }];
    return names.map((name) => ({
      name: toToken(name).replaceAll('%', '_'),
      subject: this.#subjects.call(name),
      queue_group: service,
    }));
  }
}

function newTally(): Tally {
  return { requests: 0, errors: 0, lastError: '', ms: 0 };
}

function oneLine(message: string): string {
  return (
    message
      .slice(0, MAX_ERROR_LENGTH)
      .replace(/\p{Cc}+/gu, ' ')
      .trim() || 'Error'
  );
}
