import { relative } from "node:path";
import { describe, test } from "vitest";
import { findCaseFiles, languageDirectory, loadCases } from "./cases.js";
import { type CaseOptions, checkCase } from "./compare.js";

export interface SuiteOptions extends CaseOptions {
  readonly files?: readonly string[];
  /** For a port that runs in other processes. */
  readonly concurrent?: boolean;
}

/** Declares one test for each case: it prints what Node prints, and ends as Node does. */
export function describeCases({ files = findCaseFiles(), concurrent = false, ...options }: SuiteOptions = {}): void {
  for (const file of files) {
    describe(relative(languageDirectory, file), { concurrent }, () => {
      for (const testCase of loadCases(file)) {
        test(testCase.name, async () => {
          const difference = await checkCase(testCase, options);
          if (difference !== undefined) throw new Error(`${testCase.place}\n${difference}`);
        });
      }
    });
  }
}
