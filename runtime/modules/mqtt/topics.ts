function checkText(text: string): void {
  if (typeof text !== "string" || text === "" || text.includes("\0")) {
    throw new TypeError("A topic is a string that is not empty, and holds no NUL");
  }
}

export function checkTopic(topic: string): string {
  checkText(topic);
  if (topic.includes("+") || topic.includes("#"))
    throw new TypeError(`Cannot publish to "${topic}": it has a wildcard`);
  return topic;
}

export function checkFilter(filter: string): string {
  checkText(filter);
  const isValid = (level: string, index: number, levels: string[]): boolean =>
    level === "#" ? index === levels.length - 1 : level === "+" || !(level.includes("+") || level.includes("#"));
  if (filter.split("/").every(isValid)) return filter;
  throw new TypeError(`"${filter}" is not a topic filter: a wildcard is a whole level, and # is the last`);
}

/** Whether a subscription to `filter` covers `topic`. */
export function matches(filter: string, topic: string): boolean {
  const wanted = filter.split("/");
  const levels = topic.split("/");
  if (topic.startsWith("$") && (wanted[0] === "#" || wanted[0] === "+")) return false;
  const isOpen = wanted.at(-1) === "#";
  if (isOpen) wanted.pop();
  const fits = isOpen ? levels.length >= wanted.length : levels.length === wanted.length;
  return fits && wanted.every((level, index) => level === "+" || level === levels[index]);
}
