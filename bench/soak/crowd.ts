import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Booking } from "@/lib/schemas/bookings";
import type { Caller, Reply } from "../caller";
import { anyOf, type Business } from "./business";

const CLIENTS = 16;
const RETRY_MS = 200;
/** Cancelling starts in earnest here, so that times keep coming free. */
const STANDING_BOOKINGS = 60;
/** Of answered requests, as if the answer had been lost. */
const REPEATED_SHARE = 0.02;

type Kind = "hold" | "booking" | "move" | "cancellation";

/** Clients that fight over the same times, and remember every answer that they were given. */
export class Crowd {
  /** As last answered, by the customer's address, which is new for each request to book. */
  readonly acknowledged = new Map<string, Booking>();
  readonly outcomes = new Map<string, number>();
  readonly surprises: string[] = [];
  answered = 0;
  retries = 0;
  private readonly standing: string[] = [];

  constructor(
    private readonly servers: Caller[],
    private readonly business: Business,
  ) {}

  async run(isDone: () => boolean): Promise<void> {
    const client = async () => {
      while (!isDone()) await this.act();
    };
    await Promise.all(Array.from({ length: CLIENTS }, client));
  }

  private act(): Promise<void> {
    const draw = Math.random();
    if (draw < 0.6 || this.standing.length === 0) return this.book(draw < 0.25);
    return this.change(this.standing.length > STANDING_BOOKINGS && draw < 0.85 ? "cancellation" : "move");
  }

  private async book(holdsFirst: boolean): Promise<void> {
    const [visit, token] = [this.business.visit(), randomUUID()];
    if (holdsFirst && !(await this.ask("hold", "POST /holds", { ...visit, token }))) return;
    if (holdsFirst && Math.random() < 0.3) return void (await this.insist(`DELETE /holds/${token}`));
    const customer = { firstName: "Guest", email: `${token}@example.com` };
    const booking = await this.ask("booking", "POST /bookings", {
      ...visit,
      customer,
      holdToken: holdsFirst ? token : undefined,
    });
    if (booking) this.remember(customer.email, booking);
  }

  /** One client at a time has a booking, so its last answer is its true state. */
  private async change(kind: "move" | "cancellation"): Promise<void> {
    const [email = ""] = this.standing.splice(this.standing.indexOf(anyOf(this.standing)), 1);
    const booking = this.acknowledged.get(email) as Booking;
    const { startsAt } = this.business.visit(booking.serviceIds[0]);
    const [verb, body] = kind === "move" ? ["reschedule", { startsAt }] : ["cancel", {}];
    this.remember(email, (await this.ask(kind, `POST /bookings/${booking.id}/${verb}`, body)) ?? booking);
  }

  private remember(email: string, booking: Booking): void {
    this.acknowledged.set(email, booking);
    if (booking.status === "CONFIRMED") this.standing.push(email);
  }

  private async ask(kind: Kind, route: string, body: object): Promise<Booking | undefined> {
    const key = { "idempotency-key": randomUUID() };
    const reply = await this.insist(route, body, key);
    if (
      Math.random() < REPEATED_SHARE &&
      JSON.stringify(await this.insist(route, body, key)) !== JSON.stringify(reply)
    ) {
      this.surprises.push(`A repeated ${kind} got another answer`);
    }
    const isLost = kind !== "cancellation" && reply.error?.code === "SLOT_UNAVAILABLE";
    if (reply.error && !isLost) this.surprises.push(`A ${kind} got ${reply.status} ${reply.error.code}`);
    const outcome = `${kind} ${reply.error ? "refused" : "made"}`;
    this.outcomes.set(outcome, (this.outcomes.get(outcome) ?? 0) + 1);
    this.answered++;
    return reply.data;
  }

  /** Asks any server, again and again, until one gives a verdict. */
  private async insist(route: string, body?: object, headers?: Record<string, string>): Promise<Reply<Booking>> {
    for (; ; this.retries++) {
      const reply = await anyOf(this.servers)
        .send<Booking>(route, body, headers)
        .catch(() => undefined);
      if (reply && reply.status < 500) return reply;
      if (reply && reply.status !== 503)
        this.surprises.push(`${route.replace(/[\da-f-]{36}/, "…")} got ${reply.status}`);
      await sleep(RETRY_MS);
    }
  }
}
