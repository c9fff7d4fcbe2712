package dev.lintrace.recorder.write;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;

/** Makes files and folders that only their owner can read, since a trace holds users' values. */
final class PrivateFiles {
  private static final String OWNER_ONLY_FILE = "rw-------";
  private static final byte[] ZEROS = new byte[64 << 10];

  private PrivateFiles() {}

  /** A folder of this JVM's own under {@code out}; never one that was there. */
  static Path createTraceFolder(Path out) throws IOException {
    if (!Files.isDirectory(out)) {
      Files.createDirectories(out);
    }
    String name = "jvm-" + System.currentTimeMillis() + "-" + ProcessHandle.current().pid();
    Path folder = out.resolve(name);
    for (int attempt = 2; ; attempt++) {
      try {
        createFolder(folder);
        return folder;
      } catch (FileAlreadyExistsException e) {
        // JVMs in containers can share a folder, a process id and a millisecond.
        folder = out.resolve(name + "-" + attempt);
      }
    }
  }

  static void createFolder(Path folder) throws IOException {
    Files.createDirectory(folder, permissions(folder, "rwx------"));
  }

  static void createFilled(Path file, int length) throws IOException {
    Files.createFile(file, permissions(file, OWNER_ONLY_FILE));
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      fill(out, 0, length);
    }
  }

  /** For a file that a library made, in a folder that is private already. */
  static void restrict(Path file) throws IOException {
    if (isPosix(file)) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(OWNER_ONLY_FILE));
    }
  }

  /**
   * Claims real disk blocks. A full disk then fails here, with an exception, and not later as a
   * fault in a store to mapped memory.
   */
  static void fill(RandomAccessFile file, long from, long to) throws IOException {
    file.seek(from);
    for (long at = from; at < to; at += ZEROS.length) {
      file.write(ZEROS, 0, (int) Math.min(ZEROS.length, to - at));
    }
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private static FileAttribute<?>[] permissions(Path path, String posix) {
    return isPosix(path)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(posix))
        }
        : new FileAttribute<?>[0];
  }
}
