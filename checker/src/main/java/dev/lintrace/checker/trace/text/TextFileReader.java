package dev.lintrace.checker.trace.text;

import dev.lintrace.checker.budget.Budget;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A text file, to be read once: by lines, or as a stream of entries. Reading ends with {@link
 * MalformedTextException} past the limits, and with {@link Budget.Exhausted} when the time is up.
 */
public final class TextFileReader extends Reader {
  /** The most characters of a line, or of an entry where entries need not be lines. */
  public static final int LONGEST_ENTRY = 4_000_000;

  /** How deep the lists and maps of an entry may nest, the entry itself included. */
  public static final int DEEPEST_NESTING = 64;

  public static final String TOO_DEEP =
      "nested deeper than the limit of " + DEEPEST_NESTING + " levels";

  private final TextDecoder decoder;
  private final Budget budget;
  private final char[] buffer;
  private final CharBuffer view;
  private int at;
  private int end;
  private long line;
  private long entryLength;

  private TextFileReader(TextDecoder decoder, Budget budget) {
    this.decoder = decoder;
    this.budget = budget;
    buffer = new char[2 * decoder.room()];
    view = CharBuffer.wrap(buffer);
  }

  public static TextFileReader open(Path file, Budget budget) throws IOException {
    return new TextFileReader(TextDecoder.open(file), budget);
  }

  /** The start of the text, to tell its format by. Call it before reading; it consumes nothing. */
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
    CharBuffer chars = nextChars();
    return chars == null ? null : chars.toString();
  }

  /** As {@link #nextLine}, but mostly a view of the text's own array, valid until the next read. */
  public @Nullable CharBuffer nextChars() throws IOException {
    line++;
    int from = at;
    at = lineEnd(from);
    return at < end ? view.limit(at++).position(from) : restOfLine(from);
  }

  private int lineEnd(int from) {
    int place = from;
    while (place < end && buffer[place] != '\n') {
      place++;
    }
    return place;
  }

  /** Of a line that runs past the buffer. */
  private @Nullable CharBuffer restOfLine(int from) throws IOException {
    StringBuilder begun = new StringBuilder().append(buffer, from, end - from);
    entryLength = begun.length();
    while (refill()) {
      at = lineEnd(0);
      entryLength += at;
      refuseLongEntry(line);
      begun.append(buffer, 0, at);
      if (at < end) {
        at++;
        return CharBuffer.wrap(begun.toString().toCharArray());
      }
    }
    return begun.isEmpty() ? null : CharBuffer.wrap(begun.toString().toCharArray());
  }

  /** The number of the line that was given last. */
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

  private void refuseLongEntry(long where) throws MalformedTextException {
    if (entryLength > LONGEST_ENTRY) {
      throw new MalformedTextException(
          where, "longer than the limit of " + LONGEST_ENTRY + " characters");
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
