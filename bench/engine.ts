import { listSlots } from "@/server/availability/engine";
import { expectedStarts, freeStarts, verify } from "./result";
import { rangeOf, snapshotOf } from "./snapshot";
import { timeslottrTask } from "./timeslottr";
import { timeTogether, type Task, type Timing, type TimingOptions } from "./timing";
import { workload, WORKLOAD_NAMES, type WorkloadName } from "./workloads";

export interface WorkloadFigures {
  staff: number;
  bookings: number;
  freeStarts: number;
  engine: Timing;
  timeslottr: Timing;
}

export type EngineFigures = Record<WorkloadName, WorkloadFigures>;

type TaskName = `${"engine" | "timeslottr"} ${WorkloadName}`;

function checkedContest(name: WorkloadName) {
  const data = workload(name);
  const [snapshot, range] = [snapshotOf(data), rangeOf(data)];
  const engine = () => freeStarts(listSlots(snapshot, range));
  const timeslottr = timeslottrTask(data);
  const expected = expectedStarts(snapshot, range);
  verify(`The engine, on ${name},`, engine(), expected);
  verify(`timeslottr, on ${name},`, timeslottr(), expected);
  const bookings = data.staff.reduce((sum, member) => sum + member.bookings.length, 0);
  return { name, engine, timeslottr, size: { staff: data.staff.length, bookings, freeStarts: expected.length } };
}

/** Times the engine and timeslottr on every workload, in turns. Throws if either differs from the reference. */
export async function measureEngine(options?: TimingOptions): Promise<EngineFigures> {
  const contests = WORKLOAD_NAMES.map(checkedContest);
  const tasks = {} as Record<TaskName, Task>;
  for (const { name, engine } of contests) tasks[`engine ${name}`] = engine;
  for (const { name, timeslottr } of contests) tasks[`timeslottr ${name}`] = timeslottr;
  const timings = await timeTogether(tasks, options);
  const figures = {} as EngineFigures;
  for (const { name, size } of contests) {
    figures[name] = { ...size, engine: timings[`engine ${name}`], timeslottr: timings[`timeslottr ${name}`] };
  }
  return figures;
}
