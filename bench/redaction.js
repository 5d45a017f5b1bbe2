// What redaction costs on the inputs that are hardest for it, each beside a harmless input of the same size.
import { serialize, toLog } from "upshot";
import { median, verdict } from "./support.js";

const repeating = (unit) => new Error(unit.repeat(100_000 / unit.length));
const steps = Array.from({ length: 10_000 }, (_, step) => `step ${step}`);

const CASES = {
  "a message that repeats a select, over one of plain words": [
    repeating("select * from `a` "),
    repeating("plain words "),
  ],
  "a chain of 10,000 causes, over an aggregate of as many": [
    steps.reduce((cause, message) => new Error(message, { cause }), undefined),
    new AggregateError(steps.map((message) => new Error(message))),
  ],
};

function time(write, error) {
  const start = performance.now();
  write(error);
  return performance.now() - start;
}

for (const [name, [hard, harmless]] of Object.entries(CASES)) {
  for (const write of [toLog, serialize]) {
    const ratio = median(Array.from({ length: 9 }, () => time(write, hard) / time(write, harmless)));
    verdict(`${write.name} of ${name}: ${ratio.toFixed(2)} times, at most 3`, ratio <= 3);
  }
}
