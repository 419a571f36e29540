/** Runs the packaged clang, whichever the build uses, on files in memory. Gives the file that it was told to write. */
export async function clang(command: string, files: Record<string, string>): Promise<Uint8Array> {
  const { commands } = await import("@yowasp/clang");
  // A call without arguments loads the compiler, quietly.
  await commands.clang(null as never, {}, { fetchProgress: () => {} });
  const args = command.split(" ");
  const made = await commands.clang(args, files);
  return made?.[args[args.indexOf("-o") + 1] as string] as Uint8Array;
}
