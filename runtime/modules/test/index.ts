/** Tests that run in the device's VM, under Vitest's names. See docs/testing.md. */
export { expect } from "./expect";
export type { Mock } from "./mocks";
export { radio } from "./radio";
export { afterAll, afterEach, beforeAll, beforeEach, describe, it, test } from "./suites";
export { vi } from "./vi";

import "./runner";
