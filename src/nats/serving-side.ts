import { describe } from '../errors/describe';
import type { EventDispatcherView } from '../events/dispatcher-view';
import { CallServer } from '../remote/calls/call-server';
import { EventServer } from '../remote/events/event-server';
import { type Part, Side } from '../remote/sessions/side';
import type { Message } from '../remote/wire/messages';
import type { Connection, NatsSubscription } from './connection';
import { Desk } from './desk';
import { DirectOutbox } from './direct-outbox';
import { Line } from './line';
import { Presence } from './presence';
import { Pulse } from './pulse';
import { TakenCalls } from './taken-calls';
import type { Codec, NatsServiceOptions } from './types';
import { writeRequest } from './wire/json-rpc';
import { seal } from './wire/load';
import { type Notice, readNotice, writeNotice } from './wire/notices';
import { randomToken, type Subjects } from './wire/subjects';

// So many fit in a kilobyte, whatever the broker's max_payload.
const IDS_A_MESSAGE = 50;

/** One server of a name: its place in the queue group, its events, and its dealings with links. */
export class ServingSide extends Side {
  readonly outbox: DirectOutbox;
  readonly #hasCommands: boolean;
  readonly #codec: Codec | undefined;
  readonly #line: Line;
  readonly #subjects: Subjects;
  readonly #server: CallServer;
  readonly #eventServer: EventServer;
  readonly #presence: Presence;
  readonly #calls: TakenCalls;
  readonly #desk: Desk;
  readonly #pulse = new Pulse(() => (this.#presence.probe(), this.#calls.links > 0));
  #id = '';
  #membership: NatsSubscription | undefined;
  #hasLeft = false;
  #hasLostAnEvent = false;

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
      flush: () => this.#server.pending > 0 && this.#line.writeNow(),
      report: this.report,
    });
    const { commands, events, share, concurrency = Infinity, codec } = options;
    const line = (this.#line = new Line(connection, this.report));
    const server = (this.#server = new CallServer(this, commands, concurrency));
    this.#hasCommands = commands !== undefined;
    this.#codec = codec;
    this.#subjects = subjects;
    this.#eventServer = new EventServer(this, events as EventDispatcherView | undefined, share);
    this.#presence = new Presence(line, (link) => this.#dropLink(link));
    this.#calls = new TakenCalls(this.#presence);
    this.#desk = new Desk({ line, server, calls: this.#calls, codec, report: this.report });
  }

  get summary(): object {
    const { pending, borrowed } = this.#server;
    const { service } = this.#subjects;
    return { service, up: this.#line.isUp, serving: pending, borrowed, links: this.#calls.links };
  }

  open(): void {
    this.#line.watch(
      {
        dropped: () => this.#onDropped(),
        reconnected: () => void this.#announce(),
        denied: (subject, error) => this.#onDenied(subject, error),
        closed: (error) => (error.cause ? this.#fail(error) : this.close(error)),
      },
      this.listening,
    );
    if (this.reason) return;
    // With no commands it stays out of the group, where it would take others' calls.
    if (this.#hasCommands) this.#join();
    // It cannot know who listens, so it publishes all that it shares.
    this.#eventServer.listen(0, {});
    void this.#announce();
  }

  setPaused(paused: boolean): void {
    this.#server.setPaused(paused);
  }

  drain(): void {
    this.#server.setPaused(false);
    void this.#leaveGroup().then(() => {
      this.#hasLeft = true;
      this.#endIfDrained();
    });
  }

  callEnded(id: number): void {
    const call = this.#calls.get(id);
    if (call) this.#calls.settle(call);
    this.#endIfDrained();
  }

  protected sayGoodbye(): void {
    this.#desk.shut();
    void this.#leaveGroup();
    this.#desk.giveUp(this.#calls.all(), 'its server has stopped');
    this.#line.writeNow();
  }

  protected parts(): Part[] {
    return [this.#pulse, this.#presence, this.#server, this.#eventServer];
  }

  #join(): void {
    const { servers, anyCall, service } = this.#subjects;
    const denied = (error: Error): void => this.#fail(error);
    this.listening.add(
      this.#line.subscribe(servers, (news) => this.#hear(readNotice(news.string())), { denied }),
    );
    this.#takeNewAddress();
    this.#membership = this.#line.subscribe(
      anyCall,
      (request) => {
        this.#pulse.wake();
        this.#desk.take(request);
      },
      { queue: service, denied },
    );
  }

  async #leaveGroup(): Promise<void> {
    if (this.#membership) await this.#line.leave(this.#membership);
  }

  /** To the links, the server at the earlier address has gone, so they give up on its calls. */
  #takeNewAddress(): void {
    this.#id = randomToken();
    this.#presence.moveTo(this.#subjects.server(this.#id));
  }

  async #announce(): Promise<void> {
    this.#hasLostAnEvent = false;
    if (this.#membership)
      this.#line.tell(this.#subjects.links, writeNotice('rpc.joined', { server: this.#id }));
    if (await this.#line.roundTrip()) this.markReady();
  }

  /** Its owner may close the connection next, so it waits until the broker has the last answer. */
  #endIfDrained(): void {
    if (this.#hasLeft && this.#server.pending === 0)
      void this.#line.roundTrip().then(() => this.dispose());
  }

  #onDropped(): void {
    this.#desk.giveUp(this.#calls.all(), 'the connection to NATS dropped');
    if (this.#membership && this.#line.canSubscribe && !this.reason) this.#takeNewAddress();
  }

  /** Until it is ready, `serveNats` rejects. After that, only `onError` can say why it has stopped. */
  #fail(error: Error): void {
    if (this.isReady) this.report(error);
    this.close(error);
  }

  #onDenied(subject: string, error: Error): void {
    if (subject.startsWith(this.#subjects.anyEvent.slice(0, -1))) this.report(error);
  }

  #dropLink(link: string): void {
    this.#desk.giveUp(Array.from(this.#calls.from(link).values()), 'its link has gone');
  }

  #write(message: Message): void {
    if (message[0] === 'result' || message[0] === 'error' || message[0] === 'callback')
      return this.#desk.answer(message);
    if (message[0] !== 'event') return;
    const [, name, values, slots] = message;
    const text = writeRequest(name, seal('args', values, slots, this.#codec));
    this.#line.publish(this.#subjects.event(name), text);
    if (this.#line.isUp || this.#hasLostAnEvent) return;
    this.#hasLostAnEvent = true;
    this.report(
      new Error(
        `The event ${describe(name)} is lost, as are any others until the connection to NATS is back.`,
      ),
    );
  }

  #hear(notice: Notice | undefined): void {
    if (notice?.method === 'rpc.ping') return this.#sayHeld(notice.params.link, notice.params.upTo);
    if (notice?.method === 'rpc.close') return this.#dropLink(notice.params.link);
    const call = notice && 'id' in notice.params && this.#calls.find(notice.params);
    if (!call) return;
    if (notice.method === 'rpc.cancel') this.#server.cancel(call.id, notice.params.reason);
    else if (notice.method === 'rpc.release') this.#desk.release(call);
    else if (notice.method === 'rpc.abort')
      this.#server.abort(call.id, notice.params.index, notice.params.reason);
  }

  #sayHeld(link: string, upTo: number): void {
    const held = Array.from(this.#calls.from(link));
    if (held.length > 0) this.#presence.heardFrom(link);
    const ids = held.filter(([, call]) => call.isUnderWay).map(([id]) => id);
    do {
      const part = { server: this.#id, ids: ids.splice(-IDS_A_MESSAGE) };
      const notice = writeNotice('rpc.held', ids.length > 0 ? part : { ...part, upTo });
      this.#line.tell(`${link}.held`, notice);
    } while (ids.length > 0);
    // The link must know of this server, even if the next call brings it down.
    this.#line.writeNow();
  }
}
