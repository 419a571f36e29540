import { isSupervised } from "native:builtins";
import { Entry, entries, type Provider } from "./entry";
import { ServiceError } from "./error";
import { notFound } from "./schema";
import { systemProvider } from "./system";

export function provide(name: string, provider: Provider): Entry {
  const entry = entries.get(name) ?? new Entry(name);
  entries.set(name, entry);
  entry.replace(provider);
  return entry;
}

/** Gives a service of this app or of the system, if it and all that it depends on are there, without a cycle. */
export async function findService(name: string, dependents: readonly string[] = []): Promise<Entry> {
  const path = [...dependents, name];
  if (dependents.includes(name)) {
    throw new ServiceError(
      "invalid",
      `Services depend on each other in a cycle: ${path.slice(path.indexOf(name)).join(" -> ")}`,
    );
  }
  if (!entries.get(name)?.provider) {
    const provider = await systemProvider(name);
    if (provider && !entries.get(name)?.provider) provide(name, provider);
  }
  const entry = entries.get(name);
  if (!entry?.provider) {
    const error = notFound("The device", "service", name);
    if (dependents.length > 0) error.message += `, which ${dependents.at(-1)} depends on`;
    if (!isSupervised()) error.message += ". The system's own services need `devs sim` or a device, not `devs run`";
    throw error;
  }
  for (const dependency of entry.provider.dependsOn) await findService(dependency, path);
  return entry;
}
