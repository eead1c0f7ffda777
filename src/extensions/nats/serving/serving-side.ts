import type { EventDispatcherView } from '../../../events/dispatcher-view.js';
import { describe } from '../../../support/errors/describe.js';
import { CallServer } from '../../links/calls/call-server.js';
import { EventServer } from '../../links/events/event-server.js';
import { type Part, Side } from '../../links/side/side.js';
import type { Message } from '../../links/wire/messages.js';
import { Broker } from '../connection/broker.js';
import type { Connection, NatsMessage, NatsSubscription } from '../connection/client.js';
import { DirectOutbox } from '../connection/direct-outbox.js';
import type { Readiness } from '../connection/shared-connection.js';
import { LinkWatch } from '../liveness/link-watch.js';
import type { Codec, NatsServiceOptions } from '../types.js';
import { writeRequest } from '../wire/json-rpc.js';
import { seal } from '../wire/load.js';
import { type Notice, readNotice, writeNotice } from '../wire/notices.js';
import { fingerprintOf, originOf, randomToken, type Subjects } from '../wire/subjects.js';
import { Discovery } from './discovery.js';
import { RequestHandler } from './request-handler.js';
import { TakenCalls } from './taken-calls.js';

/** How far a server has got in leaving its group, for good or while its connection moves. */
type Phase =
  | 'taking'
  /** All the calls that were on their way have come. */
  | 'left'
  /** It has answered them. */
  | 'finishing'
  /** The broker has its last answer. */
  | 'finished';

/** One server of a name: its place in the queue group, its events, and its dealings with links. */
export class ServingSide extends Side {
  readonly outbox: DirectOutbox;
  readonly #hasCommands: boolean;
  readonly #codec: Codec | undefined;
  readonly #broker: Broker;
  readonly #subjects: Subjects;
  readonly #server: CallServer;
  readonly #eventServer: EventServer;
  readonly #links: LinkWatch;
  readonly #discovery: Discovery | undefined;
  readonly #calls: TakenCalls;
  readonly #requests: RequestHandler;
  #id = '';
  #membership: NatsSubscription | undefined;
  #isStopping = false;
  #isMoving = false;
  #phase: Phase = 'taking';
  #isLosingEvents = false;

  constructor(
    connection: Connection,
    subjects: Subjects,
    options: NatsServiceOptions,
    onEnd: () => void,
  ) {
    super(options, onEnd);
    this.outbox = new DirectOutbox(options.expose, {
      write: (message) => this.#write(message),
      // Only a handler's callbacks and events must arrive while it is busy.
      flush: () => this.#server.pending > 0 && this.#broker.writeNow(),
      report: this.report,
    });
    const { commands, events, share, concurrency = Infinity, codec, around, info } = options;
    const broker = (this.#broker = new Broker(connection, {
      limits: this.limits,
      faults: this.faults,
      report: this.report,
      refused: (...refusal) => this.#onRefused(...refusal),
    }));
    const server = (this.#server = new CallServer(this, commands, concurrency));
    this.#hasCommands = commands !== undefined;
    this.#codec = codec;
    this.#subjects = subjects;
    this.#eventServer = new EventServer(this, events as EventDispatcherView | undefined, share);
    this.#discovery = info && new Discovery(subjects, info, commands);
    const calls = (this.#calls = new TakenCalls({
      heardFrom: (link) => this.#links.heardFrom(link),
      forget: (link) => this.#links.forget(link),
    }));
    this.#links = new LinkWatch(broker, calls, {
      gone: (link) => this.#dropLink(link),
      denied: this.report,
    });
    this.#requests = new RequestHandler({
      broker,
      server,
      calls,
      codec,
      around,
      discovery: this.#discovery,
      side: this,
    });
  }

  get summary(): object {
    const { pending, borrowed } = this.#server;
    const { service } = this.#subjects;
    return {
      service,
      up: this.#broker.isUp,
      serving: pending,
      borrowed,
      links: this.#calls.byLink.size,
    };
  }

  open(): void {
    this.#broker.watch(
      {
        dropped: () => this.#onDropped(),
        reconnected: () => void this.#announce(),
        prepareToMove: () => this.#prepareToMove(),
        readiness: () => this.#readiness,
        warn: this.report,
        closed: (error) => (error.cause ? this.#fail(error) : this.close(error)),
      },
      this.listening,
    );
    if (this.reason) return;
    // With no commands it stays out of the group, where it would take others' calls.
    if (this.#hasCommands) this.#join();
    this.#discovery?.open(this.#broker, this.listening);
    // It cannot know who listens, so it publishes all that it shares.
    this.#eventServer.listen(0, {});
    void this.#announce();
  }

  setPaused(paused: boolean): void {
    this.#server.setPaused(paused);
  }

  stopIntake(): void {
    this.#isStopping = true;
    this.#server.setPaused(false);
    if (this.#phase === 'finished') this.dispose();
    else void this.#stopTaking();
  }

  callEnded(id: number): void {
    const call = this.#calls.get(id);
    if (call) this.#requests.settle(call);
    this.#finishIfIdle();
  }

  protected sayGoodbye(): void {
    this.#requests.shut();
    void this.#leaveGroup();
    this.#requests.giveUp(this.#calls.all(), 'its server has stopped');
    this.#broker.writeNow();
  }

  protected parts(): Part[] {
    return [this.#links, this.#server, this.#eventServer];
  }

  #join(): void {
    const denied = (error: Error): void => this.#fail(error);
    const hear = (news: NatsMessage): void => this.#hear(readNotice(news.string()), news.reply);
    this.#broker.subscribe(this.#subjects.servers, hear, { denied, scope: this.listening });
    this.#takeNewAddress();
    this.#joinGroup();
  }

  #joinGroup(): void {
    const { anyCall, service } = this.#subjects;
    this.#membership = this.#broker.subscribe(anyCall, (request) => this.#requests.take(request), {
      queue: service,
      denied: (error) => this.#fail(error),
    });
  }

  async #leaveGroup(): Promise<void> {
    if (this.#membership) await this.#broker.leave(this.#membership);
  }

  /** To the links, the server at the earlier address has gone, so they give up on its calls. */
  #takeNewAddress(): void {
    this.#id = randomToken();
    this.#links.moveTo(this.#id, this.#subjects.server(this.#id));
  }

  async #announce(): Promise<void> {
    this.#isLosingEvents = false;
    if (this.#membership)
      this.#broker.tell(this.#subjects.links, writeNotice('rpc.joined', { server: this.#id }));
    if (await this.#broker.subscribed()) this.markReady();
  }

  async #stopTaking(): Promise<void> {
    const membership = this.#membership;
    await this.#leaveGroup();
    // It may have moved to another broker meanwhile, and joined anew.
    if (membership !== this.#membership) return;
    if (this.#phase === 'taking') this.#phase = 'left';
    this.#finishIfIdle();
  }

  /** The connection may be closed or moved next, so it waits until the broker has the last answer. */
  #finishIfIdle(): void {
    if (this.#phase !== 'left' || this.#server.pending > 0) return;
    this.#phase = 'finishing';
    const left = { server: this.#id, broker: this.#broker.connection.info?.server_id };
    if (this.#membership) this.#broker.tell(this.#subjects.links, writeNotice('rpc.left', left));
    void this.#broker.roundTrip().then(() => {
      if (this.#phase !== 'finishing') return;
      this.#phase = 'finished';
      if (this.#isStopping) this.dispose();
      else this.#broker.shared.moveIfReady();
    });
  }

  #prepareToMove(): void {
    if (!this.#membership || this.#isStopping) return;
    this.#isMoving = true;
    void this.#stopTaking();
  }

  get #readiness(): Readiness {
    if (!this.#isMoving && !this.#isStopping) return 'idle';
    return this.#phase === 'finished' ? 'out' : 'serving';
  }

  #onDropped(): void {
    this.#requests.giveUp(this.#calls.all(), 'the connection to NATS dropped');
    if (!this.#membership || !this.#broker.canSubscribe || this.reason) return;
    this.#takeNewAddress();
    if (!this.#isMoving || this.#isStopping) return;
    this.#isMoving = false;
    this.#phase = 'taking';
    this.#membership.unsubscribe();
    this.#joinGroup();
  }

  /** Until it is ready, `serveNats` rejects. After that, only `onError` can say why it has stopped. */
  #fail(error: Error): void {
    this.fail(error, !this.isReady);
  }

  #onRefused(subject: string, ids: readonly number[], cause: Error): void {
    const broker = this.#broker;
    if (subject.startsWith(`${this.#subjects.service}.`) && ids.length === 0)
      return broker.reportRefusal(subject, cause);
    const link = originOf(subject)?.link;
    const message = `The broker refused a message to a caller, as this user may not publish to ${subject}. Allow it the callers' inboxes: allow_responses covers no callback, and no slow call.`;
    const inbox = link ?? subject.replace(/\.(held|probe\..*)$/, '');
    broker.reportRefusal(inbox, Object.assign(new Error(message, { cause }), { subject }));
    if (link === undefined || ids.length === 0) return;
    // This is the one subject that every link hears.
    broker.tell(
      this.#subjects.links,
      writeNotice('rpc.refused', { fingerprint: fingerprintOf(link), ids }),
    );
  }

  #dropLink(link: string): void {
    this.#requests.giveUp(
      Array.from(this.#calls.byLink.get(link)?.values() ?? []),
      'its link has gone',
    );
  }

  #write(message: Message): void {
    if (message[0] === 'result' || message[0] === 'error' || message[0] === 'callback')
      return this.#requests.answer(message);
    if (message[0] !== 'event') return;
    const [, name, values, slots] = message;
    const text = writeRequest(name, seal('args', values, slots, this.#codec));
    const { isUp, backlog } = this.#broker;
    const wasLosing = this.#isLosingEvents;
    this.#isLosingEvents = !isUp || backlog.isFull;
    if (!this.#isLosingEvents) this.#broker.publish(this.#subjects.event(name), text);
    else if (!wasLosing) {
      const when = isUp ? `while ${backlog.fault}` : 'until the connection to NATS is back';
      this.report(new Error(`The event ${describe(name)} is lost, as are any others ${when}.`));
    }
  }

  #hear(notice: Notice | undefined, reply: string): void {
    if (notice?.method === 'rpc.ping') return this.#links.answer(notice.params, reply);
    if (notice?.method === 'rpc.close') return this.#dropLink(notice.params.link);
    const call = notice && 'id' in notice.params && this.#calls.find(notice.params);
    if (!call) return;
    if (notice.method === 'rpc.cancel') this.#server.cancel(call.id, notice.params.reason);
    else if (notice.method === 'rpc.release') this.#requests.release(call);
    else if (notice.method === 'rpc.abort')
      this.#server.abort(call.id, notice.params.index, notice.params.reason);
  }
}
