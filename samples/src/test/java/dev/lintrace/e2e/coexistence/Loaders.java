package dev.lintrace.e2e.coexistence;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Queue;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Uses copies of {@link PortableQueue}: in each kind of loader, and in each version of class file.
 */
public final class Loaders {
  private static final String SHELF = PortableQueue.class.getName();
  private static final int VERSION_OF_JAVA_0 = 44;

  private Loaders() {}

  /** How many copies are used on this release of Java. */
  public static int copies(int release) {
    return 3 + (release - 4) + 1;
  }

  static void run() throws Exception {
    URL[] path = {PortableQueue.class.getProtectionDomain().getCodeSource().getLocation()};
    byte[] compiled = classFile();
    try (URLClassLoader parentless = new URLClassLoader(path, null)) {
      use(parentless);
    }
    use(new Bundle(compiled, Loaders.class.getClassLoader()));
    use(new Bundle(compiled, null));
    for (int release = 5; release <= Runtime.version().feature(); release++) {
      use(new Bundle(inVersion(compiled, release, release > 5), null));
    }
    use(new Bundle(inVersion(compiled, 6, false), null));
  }

  @SuppressWarnings("unchecked")
  private static void use(ClassLoader loader) throws ReflectiveOperationException {
    Class<?> copy = loader.loadClass(SHELF);
    PortableQueueClient.expect(loader, copy.getClassLoader());
    PortableQueueClient.use((Queue<String>) copy.getConstructor().newInstance());
  }

  private static byte[] classFile() throws IOException {
    try (InputStream in = PortableQueue.class.getResourceAsStream("PortableQueue.class")) {
      return in.readAllBytes();
    }
  }

  private static byte[] inVersion(byte[] classFile, int release, boolean framed) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassVisitor converter =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public void visit(int v, int access, String name, String sig, String base, String[] all) {
            super.visit(VERSION_OF_JAVA_0 + release, access, name, sig, base, all);
          }

          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] thrown) {
            MethodVisitor next = super.visitMethod(access, name, descriptor, signature, thrown);
            return framed || !name.equals("offer") ? next : new Subroutines(next);
          }
        };
    new ClassReader(classFile).accept(converter, framed ? 0 : ClassReader.SKIP_FRAMES);
    return writer.toByteArray();
  }

  /** Stores into arrays in a subroutine, as old compilers did in a {@code finally}. */
  private static final class Subroutines extends MethodVisitor {
    private static final int SPARE_VARIABLE = 8;

    private final Label subroutine = new Label();

    Subroutines(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode == Opcodes.AASTORE) {
        super.visitJumpInsn(Opcodes.JSR, subroutine);
      } else {
        super.visitInsn(opcode);
      }
    }

    @Override
    public void visitMaxs(int stack, int locals) {
      super.visitLabel(subroutine);
      super.visitVarInsn(Opcodes.ASTORE, SPARE_VARIABLE);
      super.visitInsn(Opcodes.AASTORE);
      super.visitVarInsn(Opcodes.RET, SPARE_VARIABLE);
      super.visitMaxs(stack, locals);
    }
  }

  /** Child first. Without a parent it is like OSGi's: only {@code java.*}, and no resources. */
  private static final class Bundle extends ClassLoader {
    private final Class<?> own;

    Bundle(byte[] classFile, ClassLoader parent) {
      super(parent);
      own = defineClass(SHELF, classFile, 0, classFile.length);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (name.equals(SHELF)) {
        return own;
      } else if (getParent() == null && !name.startsWith("java.")) {
        throw new ClassNotFoundException(name);
      }
      return super.loadClass(name, resolve);
    }

    @Override
    public URL getResource(String name) {
      return getParent() == null ? null : super.getResource(name);
    }
  }
}
