package dev.lintrace.checker.input.text;

import dev.lintrace.checker.budget.Budget;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A text file, to be read once: by lines, or as a stream of entries. Reading ends with {@link
 * Malformed} past the limits, and with {@link Budget.Spent} when the time is up.
 */
public final class Text extends Reader {
  /** The most characters of a line, or of an entry where entries need not be lines. */
  public static final int LONGEST_ENTRY = 4_000_000;

  /** How deep the lists and maps of an entry may nest, the entry itself included. */
  public static final int DEEPEST_NESTING = 64;

  public static final String TOO_DEEP =
      "nested deeper than the limit of " + DEEPEST_NESTING + " levels";

  private final Decoder decoder;
  private final Budget budget;
  private final char[] buffer;
  private int at;
  private int end;
  private long line;
  private long entryLength;

  private Text(Decoder decoder, Budget budget) {
    this.decoder = decoder;
    this.budget = budget;
    buffer = new char[2 * decoder.room()];
  }

  public static Text open(Path file, Budget budget) throws IOException {
    return new Text(Decoder.open(file), budget);
  }

  /** The start of the text, to tell its form by. Call it before reading; it consumes nothing. */
  public String head() throws IOException {
    int count = 0;
    while (count >= 0 && end < decoder.room()) {
      budget.check();
      count = decoder.decode(buffer, end);
      end += Math.max(count, 0);
    }
    return new String(buffer, 0, end);
  }

  /** The next line, without its end; null after the last. */
  public @Nullable String nextLine() throws IOException {
    entryLength = 0;
    StringBuilder begun = null;
    line++;
    while (at < end || refill()) {
      int from = at;
      while (at < end && buffer[at] != '\n') {
        at++;
      }
      int length = at - from;
      entryLength += length;
      refuseLongEntry(line);
      if (at < end) {
        at++;
        return begun == null
            ? new String(buffer, from, length)
            : begun.append(buffer, from, length).toString();
      }
      begun = (begun == null ? new StringBuilder() : begun).append(buffer, from, length);
    }
    return begun == null ? null : begun.toString();
  }

  /** The number of the line that {@link #nextLine} gave last. */
  public long line() {
    return line;
  }

  /** A parser that reads the stream calls this after each entry, to restart the limit on length. */
  public void entryEnded() {
    entryLength = 0;
  }

  @Override
  public int read(char[] into, int from, int most) throws IOException {
    if (entryLength > LONGEST_ENTRY) {
      long unread = CharBuffer.wrap(buffer, at, end - at).chars().filter(c -> c == '\n').count();
      refuseLongEntry(decoder.line() - unread);
    }
    if (at == end && !refill()) {
      return -1;
    }
    int count = Math.min(most, end - at);
    System.arraycopy(buffer, at, into, from, count);
    at += count;
    entryLength += count;
    return count;
  }

  private void refuseLongEntry(long where) throws Malformed {
    if (entryLength > LONGEST_ENTRY) {
      throw new Malformed(where, "longer than the limit of " + LONGEST_ENTRY + " characters");
    }
  }

  private boolean refill() throws IOException {
    int count = 0;
    while (count == 0) {
      budget.check();
      count = decoder.decode(buffer, 0);
    }
    at = 0;
    end = Math.max(count, 0);
    return count > 0;
  }

  @Override
  public void close() throws IOException {
    decoder.close();
  }
}
