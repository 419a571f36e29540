import { PassThrough } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { prompt } from "../../cli/prompt.js";
import { UserError } from "../../compiler/user-error.js";

test("a question gives the line that is typed, and a clear error at Ctrl-D", async () => {
  const keyboard = Object.assign(new PassThrough(), { isTTY: true });
  vi.spyOn(process, "stdin", "get").mockReturnValue(keyboard);
  vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => vi.restoreAllMocks());
  const answerWith = (keys) => {
    const answer = prompt("Password: ", { secret: true });
    keyboard.write(keys);
    return answer;
  };
  expect(await answerWith("sesame\r")).toBe("sesame");
  await expect(answerWith("\x04")).rejects.toThrow(UserError);
});
