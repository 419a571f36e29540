/** True in the simulator, where users' natives are served by the TypeScript of their `stand-in:` modules. */
export declare function runsStandIns(): boolean;
