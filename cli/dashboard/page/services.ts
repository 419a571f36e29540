import type {
  EventSchema,
  FunctionSchema,
  ParameterSchema,
  ServiceSchema,
} from "../../../runtime/modules/services/schema-types.js";
import { typeText } from "../../device/type-text.js";
import type { Update } from "../protocol.js";
import { byId, element, span } from "./dom.js";
import { timeOfDay } from "./format.js";
import { address, perform } from "./server.js";

const maxEventsShown = 5;

/** Gives undefined for a parameter that is left out. */
type Reader = () => unknown;

function choicesOf({ type, enum: options }: ParameterSchema): readonly (string | number | boolean)[] | undefined {
  return options ?? (type === "boolean" ? [false, true] : undefined);
}

function field(parameter: ParameterSchema): [HTMLElement, Reader] {
  const { name, type, optional, description = "" } = parameter;
  const choices = choicesOf(parameter);
  const placeholder = parameter.default === undefined ? typeText(parameter) : JSON.stringify(parameter.default);
  const control = choices
    ? element(
        "select",
        {},
        optional && new Option("(default)", ""),
        ...choices.map((choice) => new Option(String(choice), JSON.stringify(choice))),
      )
    : element("input", { placeholder, spellcheck: false, required: !optional && type !== "string" });
  const read = (): unknown => {
    if (optional && control.value === "") return undefined;
    if (type === "string" && !choices) return control.value;
    try {
      return JSON.parse(control.value);
    } catch {
      // The device says so if a text will not do.
      return control.value;
    }
  };
  return [element("label", { title: description }, span("", optional ? `${name}?` : name), control), read];
}

function member(name: string, description: string | undefined, button: HTMLElement): HTMLFormElement {
  const title = element("div", { className: "heading" }, element("code", {}, name), button);
  return element("form", { ariaLabel: name }, title, description && element("p", { className: "note" }, description));
}

function functionForm(service: string, name: string, { parameters, description }: FunctionSchema): HTMLElement {
  const form = member(`${name}()`, description, element("button", {}, "Call"));
  const fields = parameters.map(field);
  const output = element("output");
  form.append(...fields.map(([label]) => label), output);
  form.onsubmit = async (event) => {
    event.preventDefault();
    const params = Object.fromEntries(parameters.map((each, index) => [each.name, fields[index]?.[1]()]));
    Object.assign(output, { className: "", value: "…" });
    try {
      output.value = JSON.stringify(await perform({ type: "call", service, name, params }), undefined, 2);
    } catch (error) {
      Object.assign(output, { className: "error", value: (error as Error).message });
    }
  };
  return form;
}

function eventForm(service: string, event: string, { description }: EventSchema, removed: AbortSignal): HTMLElement {
  const button = element("button", { type: "button", ariaPressed: "false" }, "Follow");
  const form = member(`event ${event}`, description, button);
  const output = form.appendChild(element("output"));
  let source: EventSource | undefined;
  let lines: string[] = [];
  const note = (text: string): void => {
    lines = [...lines, `${timeOfDay(Date.now())} ${text}`].slice(-maxEventsShown);
    output.value = lines.join("\n");
  };
  const stop = (): void => {
    source?.close();
    source = undefined;
    button.ariaPressed = "false";
  };
  removed.addEventListener("abort", stop);
  button.onclick = () => {
    if (source) return stop();
    button.ariaPressed = "true";
    source = new EventSource(address("follow", { service, event }));
    // The device has room for two readers, so to reconnect would be to push another out.
    source.onerror = stop;
    source.onmessage = ({ data }: MessageEvent<string>) => {
      const { isFollowing, payload, dropped, error } = JSON.parse(data);
      if (isFollowing) note("following");
      else note(error ?? (dropped ? `${dropped} dropped` : JSON.stringify(payload)));
    };
  };
  return form;
}

function serviceView({ name, description, functions, events }: ServiceSchema, removed: AbortSignal): HTMLElement {
  return element(
    "details",
    {},
    element("summary", { title: description ?? "" }, element("bdi", {}, name), " ", span("note", description)),
    ...Object.entries(functions).map(([key, schema]) => functionForm(name, key, schema)),
    ...Object.entries(events).map(([key, schema]) => eventForm(name, key, schema, removed)),
  );
}

export function servicesPanel(): (update: Update) => void {
  /** By the schema's JSON, so that a reload which leaves a service as it was leaves what was typed, too. */
  const views = new Map<string, { readonly view: HTMLElement; readonly removal: AbortController }>();

  return ({ identity, services = identity && [] }) => {
    if (!services) return;
    const wanted = new Map(services.map((schema) => [JSON.stringify(schema), schema]));
    for (const [key, { view, removal }] of views) {
      if (wanted.has(key)) continue;
      removal.abort();
      view.remove();
      views.delete(key);
    }
    for (const [key, schema] of wanted) {
      if (views.has(key)) continue;
      const removal = new AbortController();
      views.set(key, { view: byId("services").appendChild(serviceView(schema, removal.signal)), removal });
    }
  };
}
