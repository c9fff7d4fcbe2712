package dev.lintrace.checker.trace.recorded;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.lintrace.checker.budget.Budget;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps blocks of bytes: on the heap up to a limit, then in one temporary file. One thread adds
 * them; afterwards any number may read.
 */
final class BlockStore implements AutoCloseable {
  /** A stored block. */
  interface Block {
    ByteBuffer read();
  }

  /** Other programs need the disk too, and a small zip may hold any number of events. */
  private static final long LEFT_FREE = 16 << 20;

  private static final long BYTES_BETWEEN_DISK_CHECKS = 1 << 20;

  private final Path temporaryFolder;
  private long heapRoom;
  private long spilled;
  private long checkedUpTo;
  private @Nullable FileChannel file;

  BlockStore(long heapLimit, Path temporaryFolder) {
    this.heapRoom = heapLimit;
    this.temporaryFolder = temporaryFolder;
  }

  /** A store that leaves most of the heap to the checks. */
  static BlockStore within(Budget budget) {
    return new BlockStore(budget.bytes() / 8, Path.of(System.getProperty("java.io.tmpdir")));
  }

  /** Stores a copy of the first bytes. */
  Block add(byte[] bytes, int length) {
    if (length <= heapRoom) {
      heapRoom -= length;
      byte[] copy = Arrays.copyOf(bytes, length);
      return () -> ByteBuffer.wrap(copy);
    }
    try {
      FileChannel spill = file();
      long position = spilled;
      spilled += length;
      if (spilled > checkedUpTo) {
        checkDisk(length);
        checkedUpTo = spilled + BYTES_BETWEEN_DISK_CHECKS;
      }
      ByteBuffer rest = ByteBuffer.wrap(bytes, 0, length);
      while (rest.hasRemaining()) {
        spill.write(rest, position + rest.position());
      }
      return () -> read(spill, position, length);
    } catch (IOException e) {
      throw stopped(e);
    }
  }

  private void checkDisk(int needed) throws IOException {
    // Zero also stands for a file system that does not say; the write then decides.
    long free = temporaryFolder.toFile().getUsableSpace();
    if (free != 0 && free < needed + LEFT_FREE) {
      throw new IOException("the disk is nearly full");
    }
  }

  private ByteBuffer read(FileChannel spill, long position, int length) {
    ByteBuffer block = ByteBuffer.allocate(length);
    try {
      while (block.hasRemaining()) {
        if (spill.read(block, position + block.position()) < 0) {
          throw new EOFException("it has shrunk");
        }
      }
    } catch (IOException e) {
      throw stopped(e);
    }
    return block.flip();
  }

  // It holds users' values. POSIX makes it owner-only, and drops its name as soon as it is open.
  private FileChannel file() throws IOException {
    if (file == null) {
      Path path = Files.createTempFile(temporaryFolder, "lintrace-", ".spill");
      file = FileChannel.open(path, READ, WRITE, DELETE_ON_CLOSE);
    }
    return file;
  }

  private Budget.Exhausted stopped(IOException cause) {
    return new Budget.Exhausted(
        "a temporary file in %s failed (%s); make room there, or set java.io.tmpdir"
            .formatted(temporaryFolder, cause));
  }

  @Override
  public void close() {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw stopped(e);
    }
  }
}
