import colors from "picocolors";
import { describe, expect, test } from "vitest";
import { formatProblems } from "../../compiler/project/problems.js";
import { errorsIn, outputOf } from "./support.js";

const utf16 = (text: string) => Buffer.from(text, "utf16le");
const savedAs = {
  "UTF-8 with a mark": (text: string) => `\ufeff${text}`,
  CRLF: (text: string) => text.replaceAll("\n", "\r\n"),
  "UTF-16LE with a mark": (text: string) => utf16(`\ufeff${text}`),
  "UTF-16BE with a mark": (text: string) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16LE without a mark": utf16,
  "UTF-16BE without a mark": (text: string) => utf16(text).swap16(),
};

describe.each(Object.entries(savedAs))("files saved as %s", (_, save) => {
  test("run the same", async () => {
    const files = {
      "main.ts": 'import data from "~/data.json";\nimport "#more";\nconsole.log(JSON.stringify(`é\n😀`), data.unit);\n',
      "data.json": '{\n"unit": "°C"\n}\n',
      "more.ts": 'console.log("more");\n',
      "package.json": '{\n"imports": {"#more": "./more.ts"}\n}\n',
      "tsconfig.json": '{\n// é\n"compilerOptions": {"paths": {"~/*": ["./*"]}}\n}\n',
    };
    const saved = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, save(text)]));
    expect(await outputOf(saved, { check: true })).toBe('more\n"é\\n😀" °C\n');
  });

  test("have their errors at the same place", () => {
    expect(errorsIn({ "main.ts": save('"é";\nconst a: string = 1;\n') })[0]).toMatch(/^main.ts:2:7 /);
  });
});

test.each([
  [
    "a legacy code page",
    Buffer.from('\nconsole.log("°C");', "latin1"),
    /main.ts:2 is not valid UTF-8.*Save it as UTF-8/,
  ],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 49, 0, 0, 0]), /UTF-32/],
  ["UTF-16 that is cut short", utf16("\ufeff123").subarray(0, 7), /odd number of bytes/],
])("%s is refused, not guessed at", (_, bytes, message) => {
  expect(errorsIn({ "main.ts": bytes })).toEqual([expect.stringMatching(message)]);
});

describe("a code frame", () => {
  function frame(text: string, fault: string) {
    const place = { path: "/elsewhere/a.ts", text, start: text.indexOf(fault), length: fault.length };
    return formatProblems([{ message: "Wrong.", place }], colors.createColors(false)).split("\n");
  }

  test("marks the fault between its neighbours, keeping tabs", () => {
    expect(frame("one\r\ntwo\r\n\tlet bad;\r\nfour\r\nfive", "bad")).toEqual([
      "/elsewhere/a.ts:3:6 - error: Wrong.",
      "  2 | two",
      "> 3 | \tlet bad;",
      "    | \t    ^^^",
      "  4 | four",
    ]);
  });

  test("shows only the part of a long line that holds the fault", () => {
    const [, line, carets] = frame(`${"x".repeat(5000)}bad${"x".repeat(5000)}`, "bad");
    expect(line.length).toBeLessThan(130);
    expect(carets.indexOf("^^^")).toBe(line.indexOf("bad"));
  });

  test("keeps a file's control characters from the terminal", () => {
    expect(frame("\x1b[2J bad", "bad").join()).not.toContain("\x1b");
  });
});

test("a program nested beyond the compiler's stack is refused in plain words", () => {
  const [error] = errorsIn({ "main.ts": `${"(".repeat(50_000)}1${")".repeat(50_000)};` });
  expect(error).toMatch(/too deeply to compile/);
});
