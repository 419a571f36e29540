/** Defines the global fetch and its classes. The compiler imports it where a module names one. */
import { defineGlobals } from "../url/globals";
import { fetch } from "./fetch";
import { Headers } from "./headers";
import { Request, Response } from "./messages";

defineGlobals({ fetch, Headers, Request, Response });

export { fetch, Headers, Request, Response };
