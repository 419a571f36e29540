/** The files of a new project. */
import { type Board, settingsName, settingsText } from "../boards.js";

export type Files = Readonly<Record<string, string>>;

const main = `import { boardLed } from "chipscript/leds";
import { label } from "./label";

const led = boardLed();
// A reload keeps this value.
let count = 0;

setInterval(() => {
  led.toggle();
  console.log(label(++count));
}, 500);
`;

const label = `// Change this text while \`npm start\` runs, and save.
export function label(count: number): string {
  return \`blink \${count}\`;
}
`;

const test = `import { expect, test } from "chipscript/test";
import { label } from "./label";

test("the label shows the count", () => {
  expect(label(3)).toContain("3");
});
`;

const gitignore = `node_modules/
*.bundle

# Written by devs, for your editor
*.d.as.ts
*.d.wasm.ts

# Secrets: devices' keys, and any passwords of your own
.devs/
.env
.env.*
secrets.*
`;

function readme(name: string, board: Board): string {
  return `# ${name}

A Chipscript program for the ${board.name}. \`${settingsName}\` names the board.

| command | does |
| --- | --- |
| \`npm start\` | Runs it, on a simulated device until a board is set up, and reloads on every save. |
| \`npm test\` | Runs the tests in the device's VM. |
| \`npx devs flash\` | Writes the firmware to a board, then offers to give it Wi-Fi and a key. |
| \`npm run deploy\` | Sends the program to the board. |

Keep passwords in \`src/secrets.ts\`, which git ignores.
`;
}

function json(value: object): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

/** As much of a folder's name as npm allows in a package's. */
export function packageName(folder: string): string {
  const words = folder
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  const name = words?.join("-").slice(0, 214);
  // npm refuses to install a package into one of the same name.
  return name === undefined || name === "chipscript" ? "chipscript-app" : name;
}

/** Each group is written whole or not at all, so that the sample never imports a user's file of the same name. */
export function templateGroups(name: string, board: Board, boardChoice: string, dependency: string): Files[] {
  const scripts = { start: "devs watch", test: "devs test", build: "devs build", deploy: "devs deploy" };
  const manifest = { name, private: true, type: "module", scripts, devDependencies: { chipscript: dependency } };
  return [
    { ".gitignore": gitignore },
    { "package.json": json(manifest) },
    { "tsconfig.json": json({ extends: "chipscript/tsconfig.json" }) },
    { [settingsName]: settingsText(boardChoice) },
    { "README.md": readme(name, board) },
    { "src/main.ts": main, "src/label.ts": label, "src/label.test.ts": test },
  ];
}
