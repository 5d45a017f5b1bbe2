// Real database servers on loopback, each with its data in a scratch folder.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import { eventually, launch, scratch } from "./process.js";

const DEBIAN_POSTGRES = "/usr/lib/postgresql";
const NOBODY = 65534;

const servers = [];
afterAll(() =>
  Promise.all(servers.splice(0).map((server) => (server.kill("SIGQUIT"), once(server, "close")))),
);

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** Gives the URL of an empty database. */
export async function startPostgres() {
  const [version] = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES) : [];
  const program = (name) => (version ? join(DEBIAN_POSTGRES, version, "bin", name) : name);
  const [cwd, port] = [scratch(), await freePort()];
  // PostgreSQL refuses to run as root.
  const options = { cwd, ...(process.getuid?.() === 0 && { uid: NOBODY, gid: NOBODY }) };
  if (options.uid) chownSync(cwd, NOBODY, NOBODY);
  execFileSync(
    program("initdb"),
    ["-D", "data", "-U", "app", "-A", "trust", "-E", "UTF8", "--no-locale", "-N"],
    options,
  );
  const server = spawn(program("postgres"), ["-D", "data", "-h", "127.0.0.1", "-p", port, "-k", "", "-F"], {
    ...options,
    stdio: "ignore",
  });
  servers.push(server);
  await eventually(() => execFileSync(program("pg_isready"), ["-h", "127.0.0.1", "-p", port, "-U", "app"]));
  return `postgres://app@127.0.0.1:${port}/postgres`;
}

/** Gives the URL of an empty database. */
export async function startMariaDb() {
  const [folder, port] = [scratch(), await freePort()];
  const common = ["--no-defaults", `--datadir=${folder}`, `--user=${userInfo().username}`];
  execFileSync("mariadb-install-db", [...common, "--auth-root-authentication-method=normal"], {
    stdio: "ignore",
  });
  const listening = [
    "--bind-address=127.0.0.1",
    `--port=${port}`,
    `--socket=${folder}/socket`,
    "--skip-name-resolve",
  ];
  await launch("mariadbd", [...common, ...listening], /ready for connections/, {
    PATH: `${process.env.PATH}:/usr/sbin`,
  });
  return `mysql://root@127.0.0.1:${port}/test`;
}
