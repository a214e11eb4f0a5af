// How a story is to be opened, and source compiled.

export interface CompileProgress {
  /** Inform's own words for what it is doing. */
  readonly stage: string;
  /** The last report, after success or failure, is 100. */
  readonly percent: number;
}

export interface StoryFileOptions {
  /** The Inform that compiles source text: its compiler, app or checkout. */
  readonly inform?: string | undefined;
  /** Folders that each hold an Extensions folder, in place of those that the Inform app uses. */
  readonly external?: readonly string[] | undefined;
  /** The target for source text, and the word size of Inter that has no WORDSIZE. */
  readonly wordSize?: 16 | 32 | undefined;
  /** Compile source text without debugging commands or "not for release" sections. */
  readonly release?: boolean | undefined;
  /** Compile source text as Basic Inform. */
  readonly basic?: boolean | undefined;
  /** A Blorb file to take resources from, in place of the story's own. */
  readonly blorb?: string | undefined;
  /** Stops Inform. */
  readonly signal?: AbortSignal | undefined;
  /** Called only while source text is being compiled. */
  readonly onProgress?: ((progress: CompileProgress) => void) | undefined;
  /** Told where a project will not play as it does in the Inform app. */
  readonly onWarning?: ((warning: string) => void) | undefined;
}
