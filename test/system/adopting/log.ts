import pino from "pino";

export const log = pino(pino.destination({ dest: "app.log", sync: true }));
