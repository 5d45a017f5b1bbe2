// A shared machine's speed changes from one second to the next. Contestants take short turns, so that it changes for all.
import assert from "node:assert";
import { fork } from "node:child_process";
import { once } from "node:events";
import { median } from "../support.js";

const [WARM_UP_MS, TURN_MS, TURNS] = [200, 10, 25];

async function start(args) {
  const child = fork("bench/calls/figure.js", args);
  const exited = once(child, "exit").then(([code]) => assert.equal(code, 0, `${args.join(" ")} failed`));
  const answer = () => Promise.race([once(child, "message").then(([ns]) => ns), exited]);
  await answer();
  return {
    run(ms) {
      child.send(ms);
      return answer();
    },
    stop() {
      child.disconnect();
      return exited;
    },
  };
}

/** Gives the nanoseconds of a call for each contestant, which is a list of arguments for figure.js. */
export async function takeTurns(contestants) {
  const processes = await Promise.all(contestants.map(start));
  const times = processes.map(() => []);
  for (const each of processes) await each.run(WARM_UP_MS);
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [index, each] of processes.entries()) times[index].push(await each.run(TURN_MS));
  }
  await Promise.all(processes.map((each) => each.stop()));
  return times.map(median);
}
