const required = require("upshot");

import("upshot").then((imported) => console.log(imported.Panic === required.Panic));
