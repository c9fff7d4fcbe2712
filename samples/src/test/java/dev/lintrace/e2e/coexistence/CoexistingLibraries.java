package dev.lintrace.e2e.coexistence;

import static dev.lintrace.e2e.coexistence.PortableQueueClient.expect;

import net.bytebuddy.ByteBuddy;
import net.openhft.chronicle.bytes.Bytes;
import org.objectweb.asm.ClassReader;
import org.slf4j.LoggerFactory;

/** A program with loaders, old class files, mocks, and its own copies of the agent's libraries. */
public final class CoexistingLibraries {
  private CoexistingLibraries() {}

  public static void main(String[] args) throws Exception {
    Loaders.run();
    Mocked.run();
    for (Class<?> library :
        new Class<?>[] {ByteBuddy.class, ClassReader.class, LoggerFactory.class, Bytes.class}) {
      expect(CoexistingLibraries.class.getClassLoader(), library.getClassLoader());
    }
    Bytes<?> bytes = Bytes.allocateElasticOnHeap().writeUtf8("through Chronicle");
    LoggerFactory.getLogger("crowd").error(bytes.readUtf8());
    PortableQueueClient.use(new PortableQueue());
  }
}
