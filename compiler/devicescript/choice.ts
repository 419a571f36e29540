import { loneFileConfig, type ProjectConfig } from "../project/config.js";
import { runtimeDirectory } from "../project/device-modules.js";
import { isInside, isInstalled } from "../project/paths.js";
import type { TextWithSchemas } from "../services/index.js";
import { inDeviceScriptDialect } from "./dialect.js";
import { importsDeviceScript } from "./packages.js";

/**
 * A program is DeviceScript's, all of it, if any of its modules imports one of that project's packages. That shows only
 * during a walk of the modules, so a walk goes by the last one's answer, and is repeated if that was wrong.
 */
export class DialectChoice {
  #isDeviceScript = false;
  #hasImport = false;
  #hasPlainModule = false;
  #isRepeat = false;

  beginWalk(): void {
    this.#hasImport = this.#hasPlainModule = false;
  }

  /** The text to compile for a module. */
  apply(path: string, source: TextWithSchemas): TextWithSchemas {
    if (!/\.m?ts$/.test(path) || isInside(runtimeDirectory, path)) return source;
    const hasImport = importsDeviceScript(source.text);
    if (hasImport) this.#isDeviceScript = this.#hasImport = true;
    else if (isInstalled(path)) return source;
    this.#hasPlainModule ||= !this.#isDeviceScript;
    return this.#isDeviceScript ? inDeviceScriptDialect(path, source) : source;
  }

  endWalk(): "done" | "again" {
    const wasWrong = this.#hasImport ? this.#hasPlainModule : this.#isDeviceScript;
    this.#isDeviceScript = this.#hasImport;
    // An error can hide the import from one of the two walks, so a third might be wrong again.
    this.#isRepeat = wasWrong && !this.#isRepeat;
    return this.#isRepeat ? "again" : "done";
  }

  /** DeviceScript checked strictly, except for null and undefined. */
  adjust(config: ProjectConfig): ProjectConfig {
    if (!this.#isDeviceScript || config !== loneFileConfig) return config;
    return { ...config, options: { ...config.options, strictNullChecks: false, strictPropertyInitialization: false } };
  }
}
