/** Stands in for `@std/streams/text-line-stream` where JSR is out of reach. @module */

/** Cuts text into lines, without their `\n` or `\r\n`. The last line needs no ending. */
export class TextLineStream extends TransformStream<string, string> {
  constructor() {
    let unfinished = "";
    super({
      transform(chunk, lines): void {
        const pieces = chunk.split("\n");
        pieces[0] = unfinished + pieces[0];
        unfinished = pieces.pop() ?? "";
        for (const line of pieces) lines.enqueue(line.endsWith("\r") ? line.slice(0, -1) : line);
      },
      flush(lines): void {
        if (unfinished !== "") lines.enqueue(unfinished);
      },
    });
  }
}
