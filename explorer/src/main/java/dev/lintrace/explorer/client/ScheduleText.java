package dev.lintrace.explorer.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lintrace.scheduler.schedule.Schedule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * All that a replay needs but the class, as one word that no shell changes.
 *
 * <p>In {@code 1.a3ba2.S0xJ0TDU}, the first part is the format, with an {@code e} if invisible
 * steps count. The second gives three steps to the first thread, one to the second, and two to the
 * first. The third is Base64: a checksum of everything, then the deflated client and setup.
 *
 * @param client as {@code --client} takes it
 * @param setup as {@code --setup} takes it; empty for none
 */
public record ScheduleText(String client, String setup, Schedule steps) {
  private static final String FORMAT = "1";
  private static final String THREADS = "abcdefghijklmnopqrstuvwxyzABCDE";
  private static final Pattern PARTS = Pattern.compile("((\\d+)(e?)\\.(\\w*))\\.([\\w-]+)");
  private static final Pattern TURN = Pattern.compile("([" + THREADS + "])(\\d{0,7})");
  private static final int MAX_STEPS = 10_000_000;
  private static final int MAX_BYTES = 1 << 20;

  /** Neither a JSON literal nor a method's name can hold it. */
  private static final char BETWEEN = '\0';

  /** Throws {@link IllegalArgumentException} with one line for the user. */
  public static ScheduleText parse(String text) {
    Matcher parts = PARTS.matcher(text.strip());
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "this is no schedule; copy one from a finding, such as 1.a3b5a2.S0xJ0TDU");
    }
    if (!parts.group(2).equals(FORMAT)) {
      throw new IllegalArgumentException(
          "the schedule is from another version of Lintrace; explore again to get a new one");
    }
    String calls = unpack(parts.group(1), parts.group(5));
    int between = calls.indexOf(BETWEEN);
    if (between < 0) {
      throw garbled();
    }
    return new ScheduleText(
        calls.substring(0, between),
        calls.substring(between + 1),
        new Schedule(threads(parts.group(4)), !parts.group(3).isEmpty()));
  }

  /** Another run of the same client. */
  public ScheduleText with(Schedule other) {
    return new ScheduleText(client, setup, other);
  }

  @Override
  public String toString() {
    String head = FORMAT + (steps.everyStep() ? "e." : ".") + turns(steps.threads());
    return head + "." + pack(head, client + BETWEEN + setup);
  }

  private static String turns(List<Integer> threads) {
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (int to = 1; to <= threads.size(); to++) {
      if (to == threads.size() || !threads.get(to).equals(threads.get(from))) {
        text.append(THREADS.charAt(threads.get(from))).append(to - from > 1 ? to - from : "");
        from = to;
      }
    }
    return text.toString();
  }

  private static List<Integer> threads(String turns) {
    List<Integer> threads = new ArrayList<>();
    Matcher turn = TURN.matcher(turns);
    for (int at = 0; at < turns.length(); at = turn.end()) {
      if (!turn.region(at, turns.length()).lookingAt() || threads.size() > MAX_STEPS) {
        throw garbled();
      }
      int steps = turn.group(2).isEmpty() ? 1 : Integer.parseInt(turn.group(2));
      threads.addAll(Collections.nCopies(steps, THREADS.indexOf(turn.group(1))));
    }
    return threads;
  }

  private static String pack(String head, String calls) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
    try (DeflaterOutputStream out = new DeflaterOutputStream(bytes, deflater)) {
      new DataOutputStream(bytes).writeInt(checksum(head, calls));
      out.write(calls.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
  }

  private static String unpack(String head, String packed) {
    Inflater inflater = new Inflater(true);
    try (DataInputStream in =
        new DataInputStream(new ByteArrayInputStream(Base64.getUrlDecoder().decode(packed)))) {
      int expected = in.readInt();
      String calls = new String(new InflaterInputStream(in, inflater).readNBytes(MAX_BYTES), UTF_8);
      if (checksum(head, calls) != expected) {
        throw garbled();
      }
      return calls;
    } catch (IOException | IllegalArgumentException e) {
      throw garbled();
    } finally {
      inflater.end();
    }
  }

  private static int checksum(String head, String calls) {
    CRC32 sum = new CRC32();
    sum.update((head + calls).getBytes(UTF_8));
    return (int) sum.getValue();
  }

  private static IllegalArgumentException garbled() {
    return new IllegalArgumentException(
        "the schedule is garbled or cut off; copy all of it from the finding");
  }
}
