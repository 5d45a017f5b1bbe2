export { runMain } from "./run-main.js";
export { type ShutdownOptions, gracefulShutdown } from "./shutdown.js";
export {
  Overloaded,
  WorkerDied,
  type WorkerPool,
  type WorkerPoolOptions,
  workerPool,
} from "./worker-pool.js";
